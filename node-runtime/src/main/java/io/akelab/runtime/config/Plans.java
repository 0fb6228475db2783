package io.akelab.runtime.config;

import io.akelab.proto.Ies;
import io.akelab.proto.control.DnnSpec;
import io.akelab.proto.control.LabSpec;
import io.akelab.proto.control.PlanSpec;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The subscription plans: which data networks each allows, at which UPF and with what QoS. */
public final class Plans {
    private static final PlanSpec DEFAULT = PlanSpec.newBuilder()
            .setName("default")
            .addDnns(DnnSpec.newBuilder().setName("internet"))
            .build();

    /** One data network of a plan. */
    public record Dnn(String name, String upf, Ies.Qos qos) {}

    private final Map<String, List<Dnn>> plans = new LinkedHashMap<>();

    Plans(LabSpec lab) {
        List<PlanSpec> specs = lab.getPlansCount() == 0 ? List.of(DEFAULT) : lab.getPlansList();
        for (int i = 0; i < specs.size(); i++) {
            String path = "plans[" + i + "]";
            List<Dnn> dnns = new ArrayList<>();
            for (DnnSpec spec : specs.get(i).getDnnsList()) {
                dnns.add(read(path + ".dnns[" + dnns.size() + "]", spec));
            }
            if (plans.put(Names.checkWord(path + ".name", specs.get(i).getName()), dnns) != null) {
                throw new SpecException(path + ".name", "expected a name that no other plan has");
            }
        }
    }

    private static Dnn read(String path, DnnSpec spec) {
        if (Long.compareUnsigned(spec.getKbitPerSecond(), 1_000_000_000) > 0) {
            throw new SpecException(path + ".kbit_per_second", "expected at most 1000000000");
        }
        return new Dnn(
                Names.checkWord(path + ".name", spec.getName()),
                Names.checkNode(path + ".upf", spec.getUpf().isEmpty() ? "upf1" : spec.getUpf()),
                Ies.Qos.newBuilder()
                        .setFiveQi(Values.inRange(path + ".five_qi", spec.hasFiveQi() ? spec.getFiveQi() : 9, 1, 255))
                        .setBitsPerSecond(spec.getKbitPerSecond() * 1000)
                        .build());
    }

    public Set<String> names() {
        return Collections.unmodifiableSet(plans.keySet());
    }

    /** An empty plan or DNN stands for the first. A DNN has no case (TS 23.003 9.1). */
    public Optional<Dnn> find(String plan, String dnn) {
        List<Dnn> dnns = plan.isEmpty() ? plans.values().iterator().next() : plans.getOrDefault(plan, List.of());
        return dnns.stream()
                .filter(each -> dnn.isEmpty() || each.name().equalsIgnoreCase(dnn))
                .findFirst();
    }

    /** The name of a data network that some plan has. */
    String known(String path, String dnn) {
        List<String> names = plans.values().stream()
                .flatMap(List::stream)
                .map(Dnn::name)
                .distinct()
                .toList();
        return names.stream()
                .filter(dnn::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> new SpecException(path, Names.unknown("data network", dnn, names)));
    }

    List<String> upfs() {
        return plans.values().stream()
                .flatMap(List::stream)
                .map(Dnn::upf)
                .distinct()
                .toList();
    }
}
