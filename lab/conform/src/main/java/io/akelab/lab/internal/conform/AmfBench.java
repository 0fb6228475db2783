package io.akelab.lab.internal.conform;

import io.akelab.proto.Ies;
import io.akelab.proto.N2;
import io.akelab.runtime.config.Port;

/** A real AMF, with the tester as its gNBs, its UEs and its home network. */
final class AmfBench {
    /** No association has this id, as the tester counts from 1. */
    private static final int NOBODY = 0;

    final Stage stage;
    final HomeStandIn home;
    final FramedLink<N2.Pdu> n2;
    private int lastId;

    AmfBench(Stage stage) {
        this.stage = stage;
        home = new HomeStandIn(stage);
        stage.start(Stage.AMF);
        n2 = link(Stage.GNB);
    }

    /** Sets up N2 for one of the stage's cells. */
    FramedLink<N2.Pdu> link(String cell) {
        FramedLink<N2.Pdu> link =
                FramedLink.dial(stage, "N2", N2.Pdu.parser(), stage.address(Stage.AMF, Port.BACKHAUL));
        link.send(N2.Pdu.newBuilder()
                .setSetupRequest(N2.NGSetupRequest.newBuilder()
                        .setGnb(cell)
                        .setCellId(stage.topology.cell(cell).id()))
                .build());
        link.expect("NG Setup Response", N2.Pdu::hasSetupResponse);
        return link;
    }

    int newRanUeId() {
        return ++lastId;
    }

    /** An AMF answers a message about an unknown UE with an Error Indication. */
    boolean hasMore() {
        return n2.hasMore(
                N2.Pdu.newBuilder()
                        .setRanUeId(NOBODY)
                        .setUplinkNas(N2.UplinkNASTransport.getDefaultInstance())
                        .build(),
                pdu -> pdu.hasErrorIndication() && pdu.getRanUeId() == NOBODY);
    }

    /** A UE that has registered by its SUCI, and is connected. */
    NasUe registered(Ies.Capabilities capabilities) {
        NasUe ue = new NasUe(this, capabilities);
        ue.requestBySuci();
        ue.authenticate();
        ue.completeRegistration();
        return ue;
    }
}
