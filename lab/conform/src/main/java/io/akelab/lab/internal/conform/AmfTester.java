package io.akelab.lab.internal.conform;

import io.akelab.proto.Ies;
import io.akelab.proto.N2;
import io.akelab.runtime.config.Port;

/** A real AMF, with the tester as its gNBs, its UEs and its home network. */
final class AmfTester {
    /** No association has this id, as the tester counts from 1. */
    private static final int NOBODY = 0;

    final CaseLab caseLab;
    final FakeHomeNetwork home;
    final FramedLink<N2.Pdu> n2;
    private int lastId;

    AmfTester(CaseLab caseLab) {
        this.caseLab = caseLab;
        home = new FakeHomeNetwork(caseLab);
        caseLab.start(CaseLab.AMF);
        n2 = link(CaseLab.GNB);
    }

    /** Sets up N2 for one of the lab's cells. */
    FramedLink<N2.Pdu> link(String cell) {
        FramedLink<N2.Pdu> link =
                FramedLink.dial(caseLab, "N2", N2.Pdu.parser(), caseLab.address(CaseLab.AMF, Port.BACKHAUL));
        link.send(N2.Pdu.newBuilder()
                .setSetupRequest(N2.NGSetupRequest.newBuilder()
                        .setGnb(cell)
                        .setCellId(caseLab.topology.cell(cell).id()))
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
