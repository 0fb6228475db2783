package io.akelab.ue.internal.context;

import io.akelab.crypto.Direction;
import io.akelab.crypto.Kdf5g;
import io.akelab.crypto.Key;
import io.akelab.crypto.NasContainer;
import io.akelab.crypto.NasPdu;
import io.akelab.crypto.Rat;
import io.akelab.proto.Ies;
import io.akelab.proto.Nas;
import io.akelab.runtime.node.CarriedNas;
import io.akelab.runtime.security.NasSecurity;
import io.akelab.runtime.security.NhChain;
import io.akelab.runtime.security.Roots;
import io.akelab.runtime.security.Suite;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A UE's NAS security: protects what it sends, checks what it receives, and answers the network's requests. */
public final class NasLayer {
    private final Ue ue;

    public @Nullable NasSecurity security;

    /** The network has shown on this connection that it has the key; from then on nothing plain is taken. */
    boolean secured;

    /** The SUCI last sent on this connection, until security is on. */
    public Ies.@Nullable Suci suci;

    /** The 5G context from before a handover to EPS, with its GUTI, until it is back in use or outdated (TS 33.501 8.4.2). */
    private record Native(NasSecurity security, Ies.Guti guti) {}

    private @Nullable Native kept;

    /** The messages that wait for the UE to be in a cell again. */
    private List<Nas.Message.Builder> held = List.of();

    private @Nullable Authentication authentication;

    /** The uplink COUNT from which the next K_gNB follows, or -1. Each gives one key. */
    private long kGnbCount = -1;

    private boolean firstWasPlain;

    NasLayer(Ue ue) {
        this.ue = ue;
    }

    public int ngKsi() {
        return security == null ? NasSecurity.NO_KEY : security.ngKsi();
    }

    /** A connection's first message is not ciphered, since the network has yet to find the key. */
    public CarriedNas first(Nas.Message.Builder message) {
        if (ue.standard != null) {
            ue.standard.complete(message, true);
        }
        ue.onSend(message);
        firstWasPlain = security == null;
        if (security == null) {
            return NasSecurity.plain(ue, ue.rat(), message.build());
        }
        kGnbCount = security.nextSent();
        return security.protect(ue, NasPdu.INTEGRITY, message.build());
    }

    /** A handover has brought a new context. */
    public void onHandover(NasSecurity next) {
        Ies.Guti guti = ue.mobility.guti;
        if (security != null
                && security.rat() == Rat.NR
                && next.rat() == Rat.LTE
                && !security.mapped()
                && guti != null) {
            // The mapping has used a downlink COUNT, and the mapped context goes on from the next.
            security.resume(security.nextSent(), next.nextReceived());
            kept = new Native(security, guti);
        }
        security = next;
    }

    /** The GUTI of the native context that the UE would go back to; null unless it is in 5G on a mapped one. */
    public Ies.@Nullable Guti additionalGuti() {
        return kept != null && security != null && security.rat() == Rat.NR && security.mapped() ? kept.guti : null;
    }

    public void forget() {
        security = null;
        kept = null;
    }

    /** The UE is in a cell again. */
    void sendHeld() {
        List<Nas.Message.Builder> waiting = held;
        held = List.of();
        waiting.forEach(this::send);
    }

    public void send(Nas.Message.Builder message) {
        if (ue.rrc.procedure != null) {
            held = Stream.concat(
                            held.stream().filter(other -> !other.build().equals(message.build())), Stream.of(message))
                    .toList();
            return;
        }
        if (ue.standard != null) {
            ue.standard.complete(message, false);
        }
        ue.onSend(message);
        ue.rrc.sendNas(
                secured && security != null
                        ? security.protect(ue, NasPdu.INTEGRITY_CIPHERED, message.build())
                        : NasSecurity.plain(ue, ue.rat(), message.build()));
    }

    void onConnectionEnd() {
        held = List.of();
        secured = false;
        authentication = null;
        kGnbCount = -1;
    }

    /** Derives the K_gNB that the network has just been given cause to derive, and starts a chain at it. */
    public @Nullable NhChain freshKGnb() {
        if (ue.rat() == Rat.UMTS) {
            // No NAS command takes UMTS's keys into use.
            NasSecurity agreed = authentication == null ? null : authentication.umtsContext();
            if (agreed == null) {
                return null;
            }
            authentication = null;
            security = agreed;
        } else if (security == null || kGnbCount < 0) {
            return null;
        }
        NhChain chain = NhChain.start(ue, security.rat(), security.kAmf(), kGnbCount);
        kGnbCount = -1;
        return chain;
    }

    /** The context under a handover's new K_AMF, if the container verifies. A replay gives a wrong COUNT, so it fails. */
    public @Nullable NasSecurity openContainer(byte[] sealed) {
        NasContainer container =
                NasContainer.parse(sealed).filter(NasContainer::keyChange).orElse(null);
        Suite suite = container == null ? null : Suite.of(container.nea(), container.nia());
        if (container == null
                || suite == null
                || security == null
                || security.rat() != Rat.NR
                || !ue.acceptsForNas(suite)
                || container.ngKsi() != security.ngKsi()) {
            return null;
        }
        long count = NasPdu.estimateCount(security.nextReceived(), container.countOctet());
        if (count > NasPdu.MAX_COUNT) {
            return null;
        }
        NasSecurity next = new NasSecurity(
                ue,
                Rat.NR,
                Kdf5g.kAmfForHandover(ue, security.kAmf(), count),
                container.ngKsi(),
                suite,
                Direction.UPLINK);
        return next.acceptsContainer(ue, sealed) ? next : null;
    }

    void onPdu(byte[] pdu) {
        int type = NasPdu.headerType(pdu);
        if (type == NasPdu.INTEGRITY_NEW_CONTEXT && ue.rat().chainsKeys()) {
            onSecurityModeCommand(pdu);
            return;
        }
        Nas.Message message = null;
        if (security != null && security.isFullyProtected(ue, type)) {
            message = security.open(ue, pdu);
            secured |= message != null;
        } else if (type == NasPdu.PLAIN && (!secured || ue.rat() == Rat.UMTS)) {
            message = NasSecurity.peek(ue, pdu);
        } else {
            ue.note(
                    "message_discarded",
                    "discarded a NAS message that was not protected, since anybody could have sent it");
        }
        if (message != null && (secured || allowedPlain(message)) && !ue.variantTakes(message)) {
            take(ue.standard == null ? message : ue.standard.resolve(message));
        }
    }

    /** TS 24.501 4.4.4.2. */
    private static boolean allowedPlain(Nas.Message message) {
        return switch (message.getMessageCase()) {
            case IDENTITY_REQUEST,
                    AUTHENTICATION_REQUEST,
                    AUTHENTICATION_REJECT,
                    REGISTRATION_REJECT,
                    SERVICE_REJECT,
                    DEREGISTRATION_ACCEPT -> true;
            default -> false;
        };
    }

    private void take(Nas.Message message) {
        if (ue.emergency() && (message.hasAuthenticationRequest() || message.hasIdentityRequest())) {
            ue.mobility.forgetContext();
            ue.mobility.rename(null);
            ue.rrc.drop(
                    Ies.Cause.CAUSE_UNKNOWN_UE,
                    "the network has lost the emergency session: it asks for an identity or an authentication that the handset cannot give");
        } else if (message.hasAuthenticationRequest()) {
            if (authentication == null) {
                authentication = new Authentication(ue);
            }
            authentication.onRequest(message.getAuthenticationRequest());
        } else if (ue.standard != null && message.getIdentityRequest().getType() != 0) {
            ue.standard.identify(message.getIdentityRequest().getType());
        } else if (message.hasIdentityRequest() && ue.rat() != Rat.NR) {
            send(Nas.Message.newBuilder()
                    .setIdentityResponse(Nas.IdentityResponse.newBuilder()
                            .setImsi(ue.subscription.supi().imsi())));
        } else if (message.hasIdentityRequest()) {
            Connection asking = ue.rrc.connection;
            ue.subscription.conceal(ue, concealed -> {
                if (Objects.equals(asking, ue.rrc.connection)) {
                    suci = concealed;
                    send(Nas.Message.newBuilder()
                            .setIdentityResponse(
                                    Nas.IdentityResponse.newBuilder().setSuci(concealed)));
                }
            });
        } else {
            ue.mobility.onMessage(message);
        }
    }

    /** TS 33.501 6.7.2. A repeated command comes under the context that the first has already made current. */
    private void onSecurityModeCommand(byte[] pdu) {
        Nas.Message unverified = NasSecurity.peek(ue, pdu);
        if (unverified == null || !unverified.hasSecurityModeCommand()) {
            return;
        }
        Nas.SecurityModeCommand command = unverified.getSecurityModeCommand();
        Suite suite = Suite.read(command.getAlgorithms());
        Key kAmf = authentication != null
                ? authentication.kAmf(command.getNgksi())
                : ue.emergency() && !secured ? Roots.emergencyKAsme(ue) : null;
        if (suite == null || !ue.acceptsForNas(suite)) {
            reject(Nas.Cause.CAUSE_SECURITY_MODE_REJECTED);
            return;
        }
        NasSecurity named = kAmf != null
                ? new NasSecurity(ue, ue.rat(), kAmf, command.getNgksi(), suite, Direction.UPLINK)
                : inUse(command.getNgksi());
        if (named == null || named.open(ue, pdu) == null) {
            // Under an agreed key it is a replay or a forgery, which must not undo anything.
            if (!secured) {
                reject(Nas.Cause.CAUSE_SECURITY_MODE_REJECTED);
            }
        } else if (ue.variantTakes(unverified)) {
            return;
        } else if (!command.getReplayedCapabilities().equals(ue.subscription.capabilities())) {
            // The key goes with the refusal, or a copy of the command would verify a second time.
            authentication = null;
            reject(Nas.Cause.CAUSE_CAPABILITIES_MISMATCH);
        } else {
            kept = named.rat() == Rat.NR && !named.mapped() ? null : kept;
            security = named;
            secured = true;
            authentication = null;
            suci = null;
            kGnbCount = named.nextSent();
            Nas.Message.Builder complete =
                    Nas.Message.newBuilder().setSecurityModeComplete(Nas.SecurityModeComplete.getDefaultInstance());
            if (ue.standard != null) {
                ue.standard.complete(complete.getSecurityModeCompleteBuilder(), command, firstWasPlain);
            }
            ue.onSend(complete);
            ue.rrc.sendNas(named.protect(ue, NasPdu.INTEGRITY_CIPHERED_NEW_CONTEXT, complete.build()));
        }
    }

    /** The context that a command on a secured connection names: the current one, or the native one that has been kept. */
    private @Nullable NasSecurity inUse(int ngKsi) {
        if (!secured) {
            return null;
        }
        return kept != null && additionalGuti() != null && kept.security.ngKsi() == ngKsi ? kept.security : security;
    }

    private void reject(Nas.Cause cause) {
        send(Nas.Message.newBuilder()
                .setSecurityModeReject(Nas.SecurityModeReject.newBuilder().setCause(cause)));
    }
}
