package io.akelab.lab.sim;

import static io.akelab.lab.sim.VirtualClock.MILLI;
import static io.akelab.lab.sim.VirtualClock.SECOND;

import io.akelab.crypto.Rat;
import io.akelab.proto.control.CellSpec;
import io.akelab.proto.control.LabSpec;
import io.akelab.proto.control.LinkKind;
import io.akelab.proto.control.PlanSpec;
import io.akelab.proto.control.PlmnSpec;
import io.akelab.proto.control.PluginSpec;
import io.akelab.proto.control.SecuritySpec;
import io.akelab.proto.control.SubscriberSpec;
import io.akelab.proto.control.Suci;
import io.akelab.runtime.config.Cell;
import io.akelab.runtime.config.Subscriptions;
import io.akelab.runtime.config.TimerId;
import io.akelab.spi.internal.Catalogue;
import io.akelab.spi.internal.Loaded;
import java.util.List;

/** Draws a lab. In each, gnb1, gnb2 and gnb3 share Xn links and an AMF, and gnb4 is reached over N2. Half also have enb1 and enb2, joined by X2, and rnc1. */
final class RandomLab {
    static final List<String> DNNS = List.of("internet", "ims");

    private final ScheduleRandom dice;
    private final boolean olderSystems;
    private final LabSpec.Builder lab = LabSpec.newBuilder();

    private RandomLab(ScheduleRandom dice) {
        this.dice = dice;
        olderSystems = dice.oneIn(2);
    }

    static LabSpec draw(ScheduleRandom dice) {
        RandomLab draft = new RandomLab(dice);
        draft.cells();
        draft.subscribers();
        draft.plans();
        draft.policy();
        draft.timing();
        draft.variants();
        draft.roaming();
        draft.plugins();
        return draft.lab.build();
    }

    private void cells() {
        lab.addCellsBuilder().setName("gnb1").addXn("gnb2").addXn("gnb3");
        lab.addCellsBuilder().setName("gnb2").addXn("gnb3");
        lab.addCellsBuilder().setName("gnb3");
        CellSpec.Builder far = lab.addCellsBuilder().setName("gnb4").setArfcn(640_000);
        if (dice.oneIn(6)) {
            // Its PCI is that of gnb1 too, on another frequency.
            lab.getCellsBuilder(dice.between(1, 3)).setPci(1).setArfcn(650_000);
        }
        if (dice.oneIn(2)) {
            far.setAmf("amf2");
            if (dice.oneIn(3)) {
                lab.addCellsBuilder().setName("gnb5").setAmf("amf2").addXn("gnb4");
            }
        } else if (dice.oneIn(2)) {
            far.setTac(7);
        }
        if (olderSystems) {
            lab.addCellsBuilder().setName("enb1").setRat(Rat.LTE.key()).addX2("enb2");
            lab.addCellsBuilder().setName("enb2").setRat(Rat.LTE.key());
            if (dice.oneIn(3)) {
                lab.addCellsBuilder().setName("enb3").setRat(Rat.LTE.key()).setMme("mme2");
            }
        }
        if (dice.oneIn(5)) {
            dice.pick(lab.getCellsBuilderList()).setCapacity(dice.between(1, 2));
        }
        if (dice.oneIn(3)) {
            dice.pick(lab.getCellsBuilderList()).setSecurity(algorithms());
        }
        if (dice.oneIn(6)) {
            dice.pick(lab.getCellsBuilderList()).addDnns(DNNS.get(0));
        }
        if (dice.oneIn(8)) {
            lab.setSecurity(algorithms());
        }
        if (dice.oneIn(8)) {
            dice.pick(lab.getCellsBuilderList())
                    .setBehaviour(
                            (dice.oneIn(2) ? Cell.Behaviour.HORIZONTAL_ONLY : Cell.Behaviour.DOWNGRADES_CAPABILITIES)
                                    .key());
        }
        if (olderSystems) {
            lab.addCellsBuilder()
                    .setName("rnc1")
                    .setRat(Rat.UMTS.key())
                    .getSecurityBuilder()
                    .setNea(dice.oneIn(5) ? 0 : 1)
                    .setNia(1);
        }
        if (dice.oneIn(10)) {
            lab.getReplicasBuilder().setAusf(2).setArpf(dice.between(1, 2));
        }
    }

    /** Never NIA0, under which any forgery verifies. */
    private SecuritySpec.Builder algorithms() {
        return SecuritySpec.newBuilder().setNea(dice.between(0, 3)).setNia(dice.between(1, 3));
    }

    static SubscriberSpec.Builder subscriber(int n, ScheduleRandom dice) {
        return SubscriberSpec.newBuilder()
                .setName("ue" + n)
                .setSupi("imsi-00101000000000" + n)
                .setK(dice.hex(16))
                .setOpc(dice.hex(16))
                .setAmf("8000")
                .setSqn("000000000020")
                .setSuci(Suci.SUCI_NULL_SCHEME);
    }

    private void subscribers() {
        int count = dice.between(1, 3);
        for (int n = 1; n <= count; n++) {
            SubscriberSpec.Builder ue = subscriber(n, dice);
            // Public-key work would take most of the run's time.
            if (dice.oneIn(40)) {
                ue.setSuci(dice.pick(List.of(Suci.SUCI_PROFILE_A, Suci.SUCI_PROFILE_B)));
            }
            if (dice.oneIn(10)) {
                ue.setUsimSqn("000000100000");
            }
            if (dice.oneIn(10)) {
                // UMTS has no other algorithm than 1.
                ue.addNea(0)
                        .addNea(olderSystems ? 1 : dice.between(1, 3))
                        .addNia(olderSystems ? 1 : dice.between(1, 3));
            }
            // K is random, so this picks one subscriber in four.
            if (Character.digit(ue.getK().charAt(0), 16) < 4) {
                ue.setAuth(Subscriptions.EAP_AKA_PRIME);
            }
            // The first UE has to work, as it proves the lab at the end.
            if (n > 1 && dice.oneIn(20)) {
                ue.setUsimK(dice.hex(16));
            }
            lab.addSubscribers(ue);
        }
    }

    private void plans() {
        PlanSpec.Builder plan = lab.addPlansBuilder().setName("default");
        plan.addDnnsBuilder().setName(DNNS.get(0));
        plan.addDnnsBuilder().setName(DNNS.get(1)).setUpf("upf2").setFiveQi(5).setKbitPerSecond(1000);
    }

    private void policy() {
        if (dice.oneIn(8)) {
            lab.getPolicyBuilder().setNasCountLimit(dice.between(8, 20));
        }
        if (dice.oneIn(8)) {
            lab.getPolicyBuilder().setPdcpCountLimit(dice.between(8, 40));
        }
        if (dice.oneIn(8)) {
            lab.getPolicyBuilder().setRekeyAfterSkippedNh(dice.between(0, 3));
        }
        if (dice.oneIn(20)) {
            lab.getPolicyBuilder().setMaxPendingRegistrations(1);
        }
        if (dice.oneIn(4)) {
            lab.getPolicyBuilder().setPrepareReestablishment(true);
        }
        if (dice.oneIn(10)) {
            lab.getPolicyBuilder().setKeepMappedContext(true);
        }
        if (dice.oneIn(6)) {
            lab.getPolicyBuilder().setHomeControl(ScheduleRandom.duration(dice.between(20, 200) * SECOND));
        }
    }

    /** Those that are meant to be sound. The weakened ones would rightly break the checker's rules. */
    private void variants() {
        if (dice.oneIn(4)) {
            lab.getVariantsBuilder()
                    .setSeai(dice.oneIn(2))
                    .setTargetSecret(dice.oneIn(2))
                    .setSmartFiltering(dice.oneIn(2))
                    .setUeFlagsHorizontal(dice.oneIn(2))
                    .setNetworkNameInMac(dice.oneIn(2))
                    .setConcealedChallenge(dice.oneIn(2));
        }
    }

    /** One lab in six has a visited network. In half of those it is also the home of the last subscriber. */
    private void roaming() {
        if (!dice.oneIn(6)) {
            return;
        }
        PlmnSpec abroad = PlmnSpec.newBuilder().setMcc("002").setMnc("02").build();
        lab.addCellsBuilder().setName("gnb6").setPlmn(abroad).addXn("gnb7");
        lab.addCellsBuilder().setName("gnb7").setPlmn(abroad);
        if (dice.oneIn(2)) {
            lab.addHomeNetworks(abroad);
            SubscriberSpec.Builder last = lab.getSubscribersBuilder(lab.getSubscribersCount() - 1);
            last.setSupi(last.getSupi().replace("imsi-00101", "imsi-00202"));
        }
    }

    /** Each plug-in that is loaded is there to be tried: a variant in every lab, and a behaviour in one cell of each. */
    private void plugins() {
        for (Loaded plugin : Catalogue.get().plugins()) {
            if (plugin.about().isBehaviour()) {
                dice.pick(lab.getCellsBuilderList()).setBehaviour(plugin.name());
            } else {
                lab.getVariantsBuilder().putPlugins(plugin.name(), PluginSpec.getDefaultInstance());
            }
        }
    }

    private void timing() {
        // Short enough for periodic registrations to occur, and slow enough for heartbeats not to fill the run.
        lab.putTimers(TimerId.T3512.key(), ScheduleRandom.duration(dice.between(60, 120) * SECOND));
        lab.putTimers(TimerId.HEARTBEAT.key(), ScheduleRandom.duration(dice.between(3, 10) * SECOND));
        if (dice.oneIn(4)) {
            lab.addLinksBuilder()
                    .setKind(dice.pick(List.of(
                            LinkKind.LINK_KIND_UNSPECIFIED,
                            LinkKind.LINK_KIND_RADIO,
                            olderSystems && dice.oneIn(2) ? LinkKind.LINK_KIND_X2 : LinkKind.LINK_KIND_XN,
                            olderSystems && dice.oneIn(2) ? LinkKind.LINK_KIND_S1 : LinkKind.LINK_KIND_N2,
                            LinkKind.LINK_KIND_N3)))
                    .setDelay(ScheduleRandom.duration(dice.span(MILLI, 30 * MILLI)))
                    .setJitter(ScheduleRandom.duration(dice.between(0, 10) * MILLI));
        }
    }
}
