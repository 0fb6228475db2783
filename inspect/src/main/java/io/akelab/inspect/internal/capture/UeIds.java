package io.akelab.inspect.internal.capture;

import io.akelab.wire.ngap.Ies;
import io.akelab.wire.ngap.NgapMessage;
import io.akelab.wire.ngap.NgapType;
import io.akelab.wire.ngap.UeTypes;
import io.akelab.wire.per.Component;
import io.akelab.wire.per.Struct;
import org.jspecify.annotations.Nullable;

/** The identifiers by which a message names a UE's connection. It may lack either. */
public record UeIds(@Nullable Long ran, @Nullable Long amf) {
    static UeIds of(NgapMessage message) {
        if (message.type() != NgapType.UE_CONTEXT_RELEASE_COMMAND) {
            return new UeIds(message.find(Ies.RAN_UE_NGAP_ID), message.find(Ies.AMF_UE_NGAP_ID));
        }
        Component<?> ids = message.get(Ies.UE_NGAP_IDS);
        Struct pair = ids.find(UeTypes.ID_PAIR);
        return pair == null
                ? new UeIds(null, ids.find(UeTypes.AMF_UE_NGAP_ID))
                : new UeIds(pair.find(UeTypes.RAN_UE_NGAP_ID), pair.find(UeTypes.AMF_UE_NGAP_ID));
    }
}
