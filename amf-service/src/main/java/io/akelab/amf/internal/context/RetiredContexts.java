package io.akelab.amf.internal.context;

import io.akelab.proto.Ies;
import io.akelab.runtime.security.NasSecurity;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The NAS keys of the outside UEs that have deregistered last. Some UEs cipher their answers with those when they
 * register again, before any Security Mode Command. The keys only read such answers, and admit nobody.
 */
public final class RetiredContexts {
    private static final int MOST = 4096;

    private final Map<Ies.Guti, NasSecurity> byGuti = new LinkedHashMap<>();

    void keep(Ies.Guti guti, NasSecurity security) {
        byGuti.put(guti, security);
        if (byGuti.size() > MOST) {
            byGuti.remove(byGuti.keySet().iterator().next());
        }
    }

    public @Nullable NasSecurity find(Ies.Guti guti) {
        return byGuti.get(guti);
    }
}
