package io.akelab.lab.sim;

import static io.akelab.lab.sim.Operator.PLAIN;
import static io.akelab.lab.sim.Operator.about;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.akelab.audit.exposure.Audit;
import io.akelab.audit.recording.Recording;
import io.akelab.proto.Admin;
import io.akelab.proto.Admin.Order;
import io.akelab.proto.control.AuditReport;
import io.akelab.proto.control.AuditRequest;
import io.akelab.proto.control.AuditedKey;
import io.akelab.proto.control.Event;
import io.akelab.proto.control.LabSpec;
import io.akelab.proto.control.LinkKind;
import io.akelab.proto.control.OpenSessionRequest;
import io.akelab.proto.control.ReauthenticateRequest;
import io.akelab.proto.control.RecordingHeader;
import io.akelab.proto.control.RegisterRequest;
import io.akelab.proto.control.SendDataRequest;
import io.akelab.proto.control.ServiceRequestRequest;
import io.akelab.proto.control.SubscriberSpec;
import io.akelab.proto.control.Suci;
import io.akelab.proto.control.Via;
import io.akelab.runtime.config.Cell;
import io.akelab.runtime.config.Names;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Audits recordings of the real nodes, and holds the results against {@link KnowledgeModel}. */
class AuditModelTest {
    private static final List<String> LINKS =
            List.of("xn", "n2", "n3", "n11", "n12", "n13", "n14", "x2", "s1", "iu", "n26", "s3", "s10", "s6a", "gr");

    private final List<Event> events = new ArrayList<>();
    private final KnowledgeModel model = new KnowledgeModel();
    private ScheduleRandom dice;
    private VirtualLab lab;
    private Operator operator;
    private SubscriberSpec ue;

    static LongStream seeds() {
        return LongStream.range(0, Integer.getInteger("akelab.seeds", 30));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theAuditExposesWhatTheModelDoes(long seed) {
        begin(seed, Suci.SUCI_PROFILE_A, true);
        for (int steps = dice.between(3, 12); steps > 0; steps--) {
            randomStep();
        }
        Audit audit = new Audit(recording());
        List<String> nodes = lab.topology.nodes().keySet().stream()
                .filter(node -> !node.equals(operator.simulator))
                .toList();
        for (int trial = 0; trial < 12; trial++) {
            AuditRequest.Builder request = AuditRequest.newBuilder();
            for (int size = dice.between(1, 3); size > 0; size--) {
                switch (dice.between(0, 3)) {
                    case 0 -> request.addNodes(dice.pick(nodes));
                    case 1 -> request.addLinks(dice.pick(LINKS));
                    default -> request.addKeys(dice.pick(model.keyNames));
                }
            }
            Set<String> compromised = new HashSet<>(request.getNodesList());
            compromised.addAll(request.getLinksList());
            compromised.addAll(request.getKeysList());
            AuditReport report = audit.run(request.build());
            assertThat(exposed(report))
                    .as(
                            "%s against %s",
                            compromised,
                            report.getChainList().stream()
                                    .map(key -> key.getCell() + " " + key.getOrigin())
                                    .toList())
                    .isEqualTo(model.exposed(compromised));
        }
    }

    @Test
    void theNullSchemeGivesTheSupiAway() {
        begin(1, Suci.SUCI_NULL_SCHEME);
        assertThat(exposed(new Audit(recording())
                        .run(AuditRequest.newBuilder().addKeys("k_seaf").build())))
                .containsExactly(true);
    }

    @Test
    void aKeyCountsOnlyIfRecordedTrafficOpensUnderIt() {
        begin(1, Suci.SUCI_PROFILE_A);
        AuditRequest request = AuditRequest.newBuilder().addNodes("gnb1").build();
        assertThat(exposed(new Audit(recording()).run(request))).containsExactly(true);
        events.removeIf(event -> event.getFrame().getLink() == LinkKind.LINK_KIND_RADIO);
        assertThat(exposed(new Audit(recording()).run(request))).containsExactly(false);
    }

    @Test
    void theAuditReadsNoKeyOfAnUncompromisedNode() {
        begin(2, Suci.SUCI_PROFILE_A);
        IntStream.range(0, 8).forEach(step -> randomStep());
        AuditRequest request = AuditRequest.newBuilder().addLinks("n12").build();
        AuditReport report = new Audit(recording()).run(request);
        events.replaceAll(event -> {
            Event.Builder wiped = event.toBuilder();
            if (event.hasDerivation()) {
                wiped.getDerivationBuilder()
                        .setValue("0".repeat(64))
                        .clearParentValue()
                        .clearSecretInput();
            }
            return wiped.build();
        });
        assertThat(new Audit(recording()).run(request)).isEqualTo(report);
        assertThat(exposed(report)).containsOnly(true);
    }

    @Test
    void listsTheSmallestSetsAndOpensUserData() {
        begin(1, Suci.SUCI_PROFILE_A);
        run(operator.give(operator.simulator, about(ue).setOpenSession(OpenSessionRequest.getDefaultInstance())));
        run(operator.handover(ue, Admin.Handover.newBuilder().setTo("gnb2"), false));
        run(operator.give(
                operator.simulator,
                about(ue).setSendData(SendDataRequest.newBuilder().setPackets(3))));
        AuditReport report = new Audit(recording())
                .run(AuditRequest.newBuilder()
                        .addLinks("gnb2-gnb1")
                        .setMinimal("k_gnb")
                        .build());
        assertThat(exposed(report)).containsExactly(false, true);
        assertThat(report.getChain(1).getPackets()).isEqualTo(6);
        assertThat(report.getMinimal().getSetsList().stream().map(set -> String.join(" + ", set.getMembersList())))
                .containsExactlyInAnyOrder(
                        "node amf1",
                        "node arpf",
                        "node ausf",
                        "node gnb1",
                        "node gnb2",
                        "link xn",
                        "link n2",
                        "link n12",
                        "link n13",
                        "k_amf#1",
                        "k_gnb#1",
                        "ck_ik#1 + supi",
                        "k_ausf#1 + supi",
                        "k_seaf#1 + supi",
                        "link n11 + ck_ik#1",
                        "link n11 + k_ausf#1",
                        "link n11 + k_seaf#1",
                        "node upf1 + ck_ik#1",
                        "node upf1 + k_ausf#1",
                        "node upf1 + k_seaf#1");
        // The AMF has held K_SEAF, although it needs only K_AMF to open traffic.
        assertThat(new Audit(recording())
                        .run(AuditRequest.newBuilder().setMinimal("k_seaf").build())
                        .getMinimal()
                        .getSetsList())
                .extracting(set -> String.join(" + ", set.getMembersList()))
                .containsExactlyInAnyOrder(
                        "node amf1", "node arpf", "node ausf", "link n12", "link n13", "ck_ik#1", "k_ausf#1");
    }

    @Test
    void aCellsKeyOpensAllOfItsStayThoughTheFirstMessagesAreNotCiphered() {
        begin(1, Suci.SUCI_PROFILE_A);
        run(operator.give(operator.simulator, about(ue).setOpenSession(OpenSessionRequest.getDefaultInstance())));
        run(operator.give(
                operator.simulator,
                about(ue).setSendData(SendDataRequest.newBuilder().setPackets(3))));
        AuditedKey key = new Audit(recording())
                .run(AuditRequest.newBuilder().addKeys("k_gnb#1").build())
                .getChain(0);

        assertThat(key.getMessages())
                .isEqualTo(events.stream()
                        .filter(event -> event.getProtection().getLayer().equals("rrc")
                                && event.getProtection().getAccepted())
                        .count());
        assertThat(key.getPackets()).isEqualTo(6);
    }

    @Test
    void warnsThatAnEmergencySessionIsInTheClear() {
        begin(
                LongStream.range(0, 100)
                        .filter(seed -> RandomLab.draw(new ScheduleRandom(new SplittableRandom(seed)))
                                        .getCellsCount()
                                > 5)
                        .findFirst()
                        .orElseThrow(),
                Suci.SUCI_PROFILE_A);
        AuditRequest nothing = AuditRequest.getDefaultInstance();
        assertThat(new Audit(recording()).run(nothing).getNotesList()).isEmpty();

        lab.addHandset();
        operator.insertSims();
        run(operator.register(lab.ues.get(1), RegisterRequest.newBuilder().setCell("enb1")));

        assertThat(new Audit(recording()).run(nothing).getNotesList())
                .singleElement()
                .asString()
                .contains("ciphering is off in enb1");
    }

    @Test
    void refusesUnknownNamesAndGaps() {
        begin(1, Suci.SUCI_PROFILE_A);
        Audit audit = new Audit(recording());
        assertThatThrownBy(() ->
                        audit.run(AuditRequest.newBuilder().addNodes("gnb9").build()))
                .hasMessageContaining("no node named 'gnb9'");
        assertThatThrownBy(() ->
                        audit.run(AuditRequest.newBuilder().addLinks("gnb1-").build()))
                .hasMessageContaining("no link named");
        assertThatThrownBy(() ->
                        audit.run(AuditRequest.newBuilder().addKeys("k_gnb#2").build()))
                .hasMessageContaining("k_gnb#1");
        events.add(Event.newBuilder().setDropped(1).build());
        assertThatThrownBy(() -> new Audit(recording())).hasMessageContaining("lost events");
    }

    private void begin(long seed, Suci suci) {
        begin(seed, suci, false);
    }

    private void begin(long seed, Suci suci, boolean anywhere) {
        dice = new ScheduleRandom(new SplittableRandom(seed));
        LabSpec drawn = RandomLab.draw(dice);
        // The model knows one home network.
        ue = drawn.getSubscribers(0).toBuilder()
                .setSupi(drawn.getSubscribers(0).getSupi().replace("imsi-00202", "imsi-00101"))
                .setSuci(suci)
                .clearUsimSqn()
                .build();
        LabSpec.Builder spec = drawn.toBuilder()
                .clearPolicy()
                .clearVariants()
                .clearReplicas()
                .clearSubscribers()
                .addSubscribers(ue);
        spec.getCellsBuilderList()
                .forEach(cell -> cell.clearBehaviour().clearCapacity().clearDnns());
        // Under NEA0 the model would have to say what each message shows.
        spec.getCellsBuilderList().stream()
                .filter(cell -> cell.hasSecurity() && cell.getSecurity().getNea() == 0)
                .forEach(cell -> cell.getSecurityBuilder().setNea(1));
        if (spec.hasSecurity() && spec.getSecurity().getNea() == 0) {
            spec.getSecurityBuilder().setNea(1);
        }
        lab = new VirtualLab(spec.build(), dice.random().split(), VirtualClock.MILLI, null);
        lab.listen(events::add, true);
        String cell = anywhere ? dice.pick(List.copyOf(lab.topology.cells().keySet())) : "gnb1";
        operator = new Operator(lab);
        lab.start();
        operator.insertSims();
        run(operator.register(ue, RegisterRequest.newBuilder().setCell(cell)));
        model.authenticate(lab.topology.cell(cell));
        List<String> cores = lab.topology.cores();
        model.announceTo(cores);
        model.announceTo(lab.topology.edges().stream()
                .filter(edge -> cores.contains(edge.from()) && cores.contains(edge.to()))
                .map(edge -> Names.of(edge.kind()))
                .toList());
    }

    private void randomStep() {
        Cell source = operator.cellOf(ue);
        switch (dice.between(0, 9)) {
            case 0 -> {
                run(operator.toCell(ue, Order.newBuilder().setSpendNh(PLAIN)));
                model.spendNh();
            }
            case 1 -> {
                run(operator.toCell(ue, Order.newBuilder().setRelease(PLAIN)));
                run(operator.give(
                        operator.simulator, about(ue).setServiceRequest(ServiceRequestRequest.getDefaultInstance())));
                model.reconnect();
            }
            case 2 -> {
                run(operator.toAmf(
                        ue, Order.newBuilder().setReauthenticate(ReauthenticateRequest.getDefaultInstance())));
                model.authenticate(source);
                // Without FRESH, a Complete alone is too short to confirm a CK.
                run(operator.toAmf(ue, Order.newBuilder().setReallocateGuti(PLAIN)));
            }
            default -> handOver(source);
        }
    }

    private void handOver(Cell source) {
        Cell target = dice.pick(lab.topology.cells().values().stream()
                .filter(cell -> !cell.equals(source) && source.reaches(cell))
                .toList());
        boolean xn = source.reachesOverXn(target) && !dice.oneIn(6);
        boolean rekey = !xn && source.coreVia(target) == Via.VIA_N2 && dice.oneIn(2);
        run(operator.handover(
                ue,
                Admin.Handover.newBuilder()
                        .setTo(target.name())
                        .setVia(xn ? source.directVia() : source.coreVia(target)),
                rekey));
        if (xn) {
            model.direct(target);
        } else {
            model.throughCore(target, rekey);
        }
    }

    private void run(Operator.Given order) {
        assertThat(order.await()).matches(Operator::succeeded);
        lab.settle(VirtualClock.SECOND / 4);
    }

    private Recording recording() {
        RecordingHeader.Builder header =
                RecordingHeader.newBuilder().setUe(ue.getName()).putAllRoles(lab.roles());
        header.getPlmnBuilder().setMcc("001").setMnc("01");
        lab.topology
                .cells()
                .values()
                .forEach(cell -> header.addCellsBuilder()
                        .setName(cell.name())
                        .setRat(cell.rat().key())
                        .setPci(cell.pci())
                        .setArfcn(cell.arfcn()));
        return new Recording(header.build(), events);
    }

    private static List<Boolean> exposed(AuditReport report) {
        return report.getChainList().stream().map(AuditedKey::getExposed).toList();
    }
}
