package io.akelab.lab.internal.conform;

import io.akelab.crypto.NasPdu;
import io.akelab.crypto.Nea;
import io.akelab.crypto.Nia;
import io.akelab.crypto.TrafficKeys;
import io.akelab.proto.Admin;
import io.akelab.proto.Ies;
import io.akelab.proto.Nas;

/** TS 33.512 on when a registered UE gets a new 5G-GUTI. */
final class AmfGutiCases {
    private final AmfTester amf;
    private final NasUe ue;
    private final Ies.Guti old;

    AmfGutiCases(CaseLab caseLab) {
        amf = new AmfTester(caseLab);
        ue = amf.registered(CapabilityOffers.ALL);
        old = ue.guti();
        ue.goIdle();
    }

    String atInitialRegistration() {
        ue.requestByGuti(Nas.RegistrationType.REGISTRATION_TYPE_INITIAL);
        ue.authenticate();
        ue.completeRegistration();
        return requireNew(ue.guti(), "an initial registration");
    }

    String atMobilityRegistration() {
        ue.requestByGuti(Nas.RegistrationType.REGISTRATION_TYPE_MOBILITY);
        ue.completeRegistration();
        return requireNew(ue.guti(), "a mobility registration");
    }

    String afterPaging() {
        new AdminLink(amf.caseLab, CaseLab.AMF)
                .tell(Admin.Order.newBuilder()
                        .setSupi(amf.caseLab.supi().toString())
                        .setPage(Admin.Plain.getDefaultInstance()));
        amf.n2.expect("Paging", pdu -> pdu.getPaging().getGuti().equals(old));
        ue.requestService();
        ue.expect("Service Accept", Nas.Message::hasServiceAccept);
        Finding.require(amf.hasMore(), "the AMF gave the UE no new 5G-GUTI after paging");
        Nas.Message command = ue.expect("Configuration Update Command", Nas.Message::hasConfigurationUpdateCommand);
        return requireNew(command.getConfigurationUpdateCommand().getGuti(), "paging");
    }

    private String requireNew(Ies.Guti given, String occasion) {
        Finding.require(
                !given.equals(old) && !given.getPlmn().isEmpty(),
                "the AMF gave the UE no new 5G-GUTI after " + occasion);
        TrafficKeys keys = ue.keys();
        Finding.require(
                ue.lastHeader() == NasPdu.INTEGRITY_CIPHERED && keys.nea() != Nea.NEA0,
                "the new 5G-GUTI was sent in the clear");
        Finding.require(keys.nia() != Nia.NIA0, "the new 5G-GUTI was sent with no integrity");
        return "after " + occasion + " the UE got a new 5G-GUTI, under " + keys.nea() + " and " + keys.nia();
    }
}
