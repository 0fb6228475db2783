package io.akelab.lab.internal.conform;

import static io.akelab.lab.internal.conform.AmfAuthenticationCases.Identity.GUTI;
import static io.akelab.lab.internal.conform.AmfAuthenticationCases.Identity.SUCI;
import static io.akelab.lab.internal.conform.AmfAuthenticationCases.timingOut;
import static io.akelab.lab.internal.conform.GnbProtectionCases.NO_MAC;
import static io.akelab.lab.internal.conform.GnbProtectionCases.WRONG_MAC;

import io.akelab.runtime.config.Role;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Every case, under the name that its specification gives it. A sub-case follows a slash. */
final class Catalogue {
    private final List<Case> cases = new ArrayList<>();
    private final String specification;
    private final Role role;

    private Catalogue(String specification, Role role) {
        this.specification = specification;
        this.role = role;
    }

    static List<Case> all() {
        return Stream.of(gnb(), amf(), udm())
                .flatMap(part -> part.cases.stream())
                .toList();
    }

    private static Catalogue gnb() {
        return new Catalogue("TS 33.511", Role.GNB)
                .add(
                        "4.2.2.1.1",
                        "TC_CP_DATA_INT_RRC-SIGN_gNB",
                        "RRC has integrity",
                        caseLab -> new GnbProtectionCases(caseLab).rrcIntegrity())
                .add(
                        "4.2.2.1.2",
                        "TC-UP-DATA-INT_gNB",
                        "User data has integrity",
                        caseLab -> new GnbProtectionCases(caseLab).dataIntegrity())
                .add(
                        "4.2.2.1.4",
                        "TC-CP-DATA-RRC-INT-CHECK_gNB/1a",
                        "RRC with no MAC-I is discarded",
                        caseLab -> new GnbProtectionCases(caseLab).discardsRrc(NO_MAC, "with no MAC-I"))
                .add(
                        "4.2.2.1.4",
                        "TC-CP-DATA-RRC-INT-CHECK_gNB/1b",
                        "RRC with a wrong MAC-I is discarded",
                        caseLab -> new GnbProtectionCases(caseLab).discardsRrc(WRONG_MAC, "with a wrong MAC-I"))
                .add(
                        "4.2.2.1.5",
                        "TC-UP-DATA-RRC-INT-CHECK_gNB/1a",
                        "User data with no MAC-I is discarded",
                        caseLab -> new GnbProtectionCases(caseLab).discardsData(NO_MAC, "with no MAC-I"))
                .add(
                        "4.2.2.1.5",
                        "TC-UP-DATA-RRC-INT-CHECK_gNB/1b",
                        "User data with a wrong MAC-I is discarded",
                        caseLab -> new GnbProtectionCases(caseLab).discardsData(WRONG_MAC, "with a wrong MAC-I"))
                .add(
                        "4.2.2.1.6",
                        "TC-CP-DATA-CIP-RRC-SIGN_gNB",
                        "RRC is ciphered",
                        caseLab -> new GnbProtectionCases(caseLab).rrcCiphering())
                .add(
                        "4.2.2.1.7",
                        "TC-UP-DATA-CIP_gNB",
                        "User data is ciphered",
                        caseLab -> new GnbProtectionCases(caseLab).dataCiphering())
                .add(
                        "4.2.2.1.8",
                        "TC-UP-DATA-REPLAY_gNB",
                        "Replayed user data is discarded",
                        caseLab -> new GnbProtectionCases(caseLab).dataReplay())
                .add(
                        "4.2.2.1.9",
                        "TC-UP-DATA-RRC-REPLAY_gNB",
                        "Replayed RRC is discarded",
                        caseLab -> new GnbProtectionCases(caseLab).rrcReplay())
                .add(
                        "4.2.2.1.10",
                        "TC-UP-DATA-CIP-SMF",
                        "Ciphering follows the SMF's policy",
                        lacks("user-plane security policy; a session always has its cell's ciphering"))
                .add(
                        "4.2.2.1.11",
                        "TC-UP-DATA-INT-SMF",
                        "Integrity follows the SMF's policy",
                        lacks("user-plane security policy; a session always has its cell's integrity"))
                .add(
                        "4.2.2.1.12",
                        "TC-AS-alg-select_gNB",
                        "AS algorithms follow the priority lists",
                        caseLab -> new GnbKeyCases(caseLab).selection())
                .add(
                        "4.2.2.1.13",
                        "TC_GNB_KEY_REFRESH_DRB_ID",
                        "K_gNB changes before a DRB id is used again",
                        caseLab -> new GnbKeyCases(caseLab).refreshBeforeDrbIdReuse())
                .add(
                        "4.2.2.1.13",
                        "TC_GNB_KEY_REFRESH_PDCP_COUNT",
                        "K_gNB changes before a PDCP COUNT wraps",
                        caseLab -> new GnbKeyCases(caseLab).refreshBeforeCountWrap())
                .add(
                        "4.2.2.1.14",
                        "TC-Xn-handover_bid_down_gNB",
                        "A path switch reports the UE's capabilities",
                        caseLab -> new GnbKeyCases(caseLab).capabilitiesInPathSwitch())
                .add(
                        "4.2.2.1.15",
                        "Alg_select_change_gNB/1",
                        "An Xn target chooses its own algorithms",
                        caseLab -> new GnbKeyCases(caseLab).selectionOverXn())
                .add(
                        "4.2.2.1.15",
                        "Alg_select_change_gNB/2",
                        "An N2 target chooses its own algorithms",
                        caseLab -> new GnbKeyCases(caseLab).selectionOverN2())
                .add(
                        "4.2.2.1.18",
                        "TC_GNB_DC_KEY_UPDATE_DRB_ID",
                        "K_SN changes before a DRB id is used again",
                        lacks("dual connectivity"))
                .add(
                        "4.2.2.1.18",
                        "TC_GNB_DC_KEY_UPDATE_SN_COUNTER",
                        "K_gNB changes before the SN Counter wraps",
                        lacks("dual connectivity"))
                .add(
                        "4.2.2.1.19",
                        "TC_GNB_INACTIVE_TO_ACTIVE",
                        "User-plane security survives a resume",
                        lacks("RRC_INACTIVE state"));
    }

    private static Catalogue amf() {
        return new Catalogue("TS 33.512", Role.AMF)
                .add(
                        "4.2.2.1.1",
                        "TC_SYNC_FAIL_SEAF_AMF/A",
                        "A synchronisation failure waits for the AUSF",
                        caseLab -> new AmfAuthenticationCases(caseLab).synchronisationFailure())
                .add(
                        "4.2.2.1.1",
                        "TC_SYNC_FAIL_SEAF_AMF/B",
                        "A silent AUSF leads to no new challenge",
                        caseLab -> timingOut(caseLab, AmfAuthenticationCases::synchronisationFailureWithSilentAusf))
                .add(
                        "4.2.2.1.1",
                        "TC_SYNC_FAIL_SEAF_AMF/C",
                        "An unsolicited synchronisation failure is ignored",
                        caseLab -> new AmfAuthenticationCases(caseLab).unsolicitedSynchronisationFailure())
                .add(
                        "4.2.2.1.2",
                        "TC_RES_STAR_VERIFICATION_FAILURE/A",
                        "A wrong RES* after a SUCI is rejected",
                        caseLab -> new AmfAuthenticationCases(caseLab).wrongResponse(SUCI))
                .add(
                        "4.2.2.1.2",
                        "TC_RES_STAR_VERIFICATION_FAILURE/B",
                        "A wrong RES* after a GUTI draws an Identity Request",
                        caseLab -> new AmfAuthenticationCases(caseLab).wrongResponse(GUTI))
                .add(
                        "4.2.2.1.2",
                        "TC_RES_STAR_VERIFICATION_FAILURE/C",
                        "The AUSF's refusal after a SUCI draws a reject",
                        caseLab -> new AmfAuthenticationCases(caseLab).refusedByAusf(SUCI))
                .add(
                        "4.2.2.1.2",
                        "TC_RES_STAR_VERIFICATION_FAILURE/D",
                        "The AUSF's refusal after a GUTI draws an Identity Request",
                        caseLab -> new AmfAuthenticationCases(caseLab).refusedByAusf(GUTI))
                .add(
                        "4.2.2.1.2",
                        "TC_RES_STAR_VERIFICATION_FAILURE/E",
                        "An unconfirmed RES* after a SUCI is not accepted",
                        caseLab -> timingOut(caseLab, amf -> amf.unconfirmed(SUCI)))
                .add(
                        "4.2.2.1.2",
                        "TC_RES_STAR_VERIFICATION_FAILURE/F",
                        "An unconfirmed RES* after a GUTI is not accepted",
                        caseLab -> timingOut(caseLab, amf -> amf.unconfirmed(GUTI)))
                .add(
                        "4.2.2.1.3",
                        "TC_AMF_REDIRECTION_5GS_EPS",
                        "A redirection to EPS is protected",
                        lacks("CIoT redirection from 5GS to EPS"))
                .add(
                        "4.2.2.1.4",
                        "TC_AMF_NAS_INTEGRITY_FAILURE/wrong",
                        "NAS with a wrong MAC is discarded",
                        caseLab -> new AmfProtectionCases(caseLab).discardsWrongMac())
                .add(
                        "4.2.2.1.4",
                        "TC_AMF_NAS_INTEGRITY_FAILURE/missing",
                        "NAS with no MAC is discarded",
                        caseLab -> new AmfProtectionCases(caseLab).discardsUnprotected())
                .add(
                        "4.2.2.3.1",
                        "TC_NAS_REPLAY_AMF",
                        "Replayed NAS is discarded",
                        caseLab -> new AmfProtectionCases(caseLab).discardsReplay())
                .add(
                        "4.2.2.3.2",
                        "TC_NAS_NULL_INT_AMF/A",
                        "An authenticated emergency registration gets no NIA0",
                        lacks("emergency registration in 5G"))
                .add(
                        "4.2.2.3.2",
                        "TC_NAS_NULL_INT_AMF/B",
                        "An ordinary registration gets no NIA0",
                        caseLab -> new AmfProtectionCases(caseLab).noNullIntegrity())
                .add(
                        "4.2.2.3.3",
                        "TC_NAS_INT_SELECTION_USE_AMF",
                        "NAS integrity follows the priority list",
                        AmfProtectionCases::integritySelection)
                .add(
                        "4.2.2.4.1",
                        "TC_BIDDING_DOWN_XN_AMF",
                        "A path switch corrects the UE's capabilities",
                        caseLab -> new AmfProtectionCases(caseLab).correctsCapabilities())
                .add(
                        "4.2.2.4.2",
                        "TC_NAS_ALG_AMF_CHANGE_AMF/1",
                        "A new AMF chooses its own algorithms in an N2 handover",
                        lacks("AMFs with different priority lists, so a new AMF keeps the old one's algorithms"))
                .add(
                        "4.2.2.4.2",
                        "TC_NAS_ALG_AMF_CHANGE_AMF/2",
                        "A new AMF chooses its own algorithms in a mobility registration",
                        lacks("AMFs with different priority lists, so a new AMF keeps the old one's algorithms"))
                .add(
                        "4.2.2.5.1",
                        "TC_5G_GUTI_ALLOCATION_AMF/1",
                        "An initial registration gives a new GUTI",
                        caseLab -> new AmfGutiCases(caseLab).atInitialRegistration())
                .add(
                        "4.2.2.5.1",
                        "TC_5G_GUTI_ALLOCATION_AMF/2",
                        "A mobility registration gives a new GUTI",
                        caseLab -> new AmfGutiCases(caseLab).atMobilityRegistration())
                .add(
                        "4.2.2.5.1",
                        "TC_5G_GUTI_ALLOCATION_AMF/3",
                        "Paging is followed by a new GUTI",
                        caseLab -> new AmfGutiCases(caseLab).afterPaging())
                .add(
                        "4.2.2.5.1",
                        "TC_5G_GUTI_ALLOCATION_AMF/4",
                        "Paging a suspended UE is followed by a new GUTI",
                        lacks("user-plane CIoT optimisation, so no UE is suspended"))
                .add(
                        "4.2.2.6.1",
                        "TC_UE_SEC_CAP_HANDLING_AMF/1",
                        "A UE with no ciphering is rejected",
                        caseLab -> new AmfProtectionCases(caseLab)
                                .rejects(CapabilityOffers.of(0, 0b1111), "no ciphering algorithm"))
                .add(
                        "4.2.2.6.1",
                        "TC_UE_SEC_CAP_HANDLING_AMF/2",
                        "A UE with no integrity is rejected",
                        caseLab -> new AmfProtectionCases(caseLab)
                                .rejects(CapabilityOffers.of(0b1111, 0), "no integrity algorithm"))
                .add(
                        "4.2.2.6.1",
                        "TC_UE_SEC_CAP_HANDLING_AMF/3",
                        "A UE with only null ciphering is rejected",
                        caseLab -> new AmfProtectionCases(caseLab)
                                .rejects(CapabilityOffers.of(1, 0b1111), "only NEA0 for ciphering"))
                .add(
                        "4.2.2.6.1",
                        "TC_UE_SEC_CAP_HANDLING_AMF/4",
                        "A UE with only null integrity is rejected",
                        caseLab -> new AmfProtectionCases(caseLab)
                                .rejects(CapabilityOffers.of(0b1111, 1), "only NIA0 for integrity"))
                .add(
                        "4.2.2.6.2",
                        "TC_UE_SEC_CAPS_AS_CONTEXT_SETUP",
                        "The gNB gets the UE's own capabilities",
                        caseLab -> new AmfProtectionCases(caseLab).passesCapabilitiesOn())
                .add(
                        "4.2.2.7",
                        "TC_AMF_REEST_CP_CIOT",
                        "A control-plane re-establishment is verified",
                        lacks("control-plane CIoT optimisation"))
                .add(
                        "4.2.2.8.1",
                        "TC_VALIDTATION_SNSSAI_IN_PDU_REQUEST",
                        "A session needs an authorised slice",
                        lacks("network slices"))
                .add(
                        "4.2.2.9.1",
                        "TC_NSSAA_REVOCATION",
                        "A slice's authorisation can be revoked",
                        lacks("network slices"));
    }

    /** The case of 4.2.2.1 has no name, nor have those of 4.2.7.1 and 4.2.8.1, so they go by their clauses. */
    private static Catalogue udm() {
        return new Catalogue("TS 33.514", Role.ARPF)
                .add(
                        "4.2.1.1",
                        "TC_DE-CONCEAL_SUPI_from_SUCI_UDM",
                        "A SUCI opens under each scheme",
                        caseLab -> new UdmCases(caseLab).deconcealment())
                .add(
                        "4.2.2.1",
                        "33.514-4.2.2.1",
                        "An AUTS resynchronises the SQN",
                        caseLab -> new UdmCases(caseLab).synchronisationFailure())
                .add(
                        "4.2.2.2",
                        "TC_AUTH_STATUS_STORE_UDM",
                        "The result of an authentication is stored",
                        caseLab -> new UdmCases(caseLab).storesStatus())
                .add(
                        "4.2.7.1",
                        "33.514-4.2.7.1",
                        "A TSC service requires user-plane security",
                        lacks("time-sensitive communication, nor a user-plane security policy"))
                .add(
                        "4.2.8.1",
                        "33.514-4.2.8.1",
                        "A 5G LAN group shares one user-plane policy",
                        lacks("5G LAN groups, nor a user-plane security policy"));
    }

    private Catalogue add(String clause, String id, String title, Case.Check check) {
        cases.add(new Case(id, specification + " " + clause, title, role, check));
        return this;
    }

    private static Case.Check lacks(String feature) {
        return caseLab -> {
            throw Finding.lacks(feature);
        };
    }
}
