package io.akelab.amf.internal.registration;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.ByteString;
import io.akelab.amf.internal.context.AmfProcedure;
import io.akelab.amf.internal.context.AmfState;
import io.akelab.amf.internal.context.UeAssociation;
import io.akelab.amf.internal.context.UeContext;
import io.akelab.amf.internal.security.Authentication;
import io.akelab.amf.internal.security.ContextTransfer;
import io.akelab.amf.internal.security.Reauthentication;
import io.akelab.amf.internal.security.SecurityMode;
import io.akelab.crypto.Key;
import io.akelab.crypto.Rat;
import io.akelab.proto.AmfGrpc;
import io.akelab.proto.Core;
import io.akelab.proto.Ies;
import io.akelab.proto.Nas;
import io.akelab.runtime.config.Names;
import io.akelab.runtime.config.TimerId;
import io.akelab.runtime.config.Topology;
import io.akelab.runtime.internal.Roaming;
import io.akelab.runtime.internal.collision.Arbiter;
import io.akelab.runtime.internal.collision.Newcomer;
import io.akelab.runtime.internal.collision.Stage;
import io.akelab.runtime.node.Aliases;
import io.akelab.runtime.security.NasSecurity;
import io.akelab.runtime.security.Roots;
import io.akelab.runtime.security.Suite;
import io.grpc.Status;

/** Registration (TS 23.502 4.2.2.2). An initial one, or one whose context cannot be had, authenticates the UE. */
public final class Registration extends AmfProcedure implements Authentication.Outcomes {
    private final Nas.RegistrationRequest request;
    private boolean identified;
    private boolean completedEarly;

    private Registration(UeContext ue, Nas.RegistrationRequest request) {
        super(ue, "registration", Stage.CORE_CONNECTING);
        this.request = request;
        kind(request.getType() == Nas.RegistrationType.UNRECOGNIZED ? "initial" : Names.of(request.getType()));
        ue.amf.pendingRegistrations++;
    }

    public static void begin(UeAssociation ran, Nas.Message message, ByteString nas) {
        Nas.RegistrationRequest request = message.getRegistrationRequest();
        AmfState amf = ran.amf;
        if (amf.pendingRegistrations >= ran.node.topology().policy().maxPendingRegistrations()
                || ran.node.toldToRefuse(Topology.UE, "RegistrationRequest")) {
            ran.note(
                    "congestion",
                    "refused a registration for congestion, since policy.max_pending_registrations is reached or an injected fault told it to");
            ran.sendNas(NasSecurity.plain(
                    ran, ran.amf.rat, reject(Nas.Cause.CAUSE_CONGESTION).build()));
            ran.release(Ies.Cause.CAUSE_NORMAL_RELEASE, "the core refused the registration");
            return;
        }
        boolean keepsKey = request.getType() != Nas.RegistrationType.REGISTRATION_TYPE_INITIAL && request.hasGuti();
        UeContext known = keepsKey ? InitialNas.verify(amf, request.getGuti(), nas.toByteArray()) : null;
        UeContext ue = known == null ? new UeContext(amf) : known;
        ue.attach(ran);
        amf.variants.takes(ue, Topology.UE, message);
        Registration registration = new Registration(ue, request);
        registration.take();
        if (known != null) {
            registration.accept(ue.security().nextReceived() - 1);
        } else {
            ue.capabilities = request.getCapabilities();
            registration.identify(keepsKey, nas);
        }
    }

    /** A connected UE has entered another tracking area. Its keys stay as they are. */
    public static void update(UeContext ue, Nas.RegistrationRequest request) {
        Registration registration = new Registration(
                ue,
                request.toBuilder()
                        .setType(Nas.RegistrationType.REGISTRATION_TYPE_MOBILITY)
                        .build());
        registration.stage = Stage.CORE_NAS_EXCHANGE;
        registration.take();
        if (request.hasAdditionalGuti()
                && ue.amf.rat == Rat.NR
                && !ue.node.topology().policy().keepMappedContext()) {
            ue.arbiter.offerFirst(
                    Newcomer.REQUEST,
                    () -> Reauthentication.reactivate(ue, request.getAdditionalGuti()),
                    Arbiter.Refusal.SILENT);
        }
        if (ue.gutis.any()) {
            registration.sendAcceptance();
        } else {
            registration.registerAtHome(registration::sendAcceptance, () -> {
                ue.whenFree(() -> new Reauthentication(ue, "home_control").start(-1));
                registration.sendAcceptance();
            });
        }
    }

    private void sendAcceptance() {
        ask("RegistrationComplete", TimerId.T3550, () -> ue.protect(acceptance()), this::onComplete);
    }

    /** {@code authenticateFirst} runs if the home network wants a more recent authentication. */
    private void registerAtHome(Runnable then, Runnable authenticateFirst) {
        HomeRegistration.run(this, status -> {
            if (status.isOk()) {
                then.run();
            } else if (status.getCode() == Status.Code.PERMISSION_DENIED) {
                ue.note(
                        "home_control",
                        "the home network wants a more recent authentication: " + status.getDescription());
                authenticateFirst.run();
            } else {
                unavailable(status);
            }
        });
    }

    private void identify(boolean keepsKey, ByteString nas) {
        if (request.getType() == Nas.RegistrationType.REGISTRATION_TYPE_EMERGENCY) {
            admitUnauthenticated();
            return;
        }
        if (ue.standard != null && isUpdate() && !request.hasCapabilities()) {
            // A periodic update need not have them, and the context that had them is gone.
            ue.sendNas(reject(Nas.Cause.CAUSE_IDENTITY_CANNOT_BE_DERIVED));
            giveUp(Nas.Cause.CAUSE_IDENTITY_CANNOT_BE_DERIVED, "no context verifies the UE's update");
            return;
        }
        if (ue.nasSuite() == null) {
            // TS 24.501 5.5.1.2.8. No vector is spent on such a UE.
            ue.sendNas(reject(Nas.Cause.CAUSE_CAPABILITIES_MISMATCH));
            giveUp(
                    Ies.Cause.CAUSE_ALGORITHMS_NOT_SUPPORTED,
                    "the UE supports none of " + node.name() + "'s algorithms, which are "
                            + node.topology().algorithms());
            return;
        }
        if (!request.hasGuti()) {
            authenticate(request.getSuci(), request.getImsi());
            return;
        }
        UeContext earlier = ue.amf.find(request.getGuti());
        String oldAmf = node.topology().amfWithId(request.getGuti().getAmfId()).orElse(node.name());
        ue.networkOfGuti = node.topology().networkOf(oldAmf).servingNetworkName();
        if (ue.standard != null) {
            ue.standard.former = earlier != null ? earlier.security : ue.amf.retired.find(request.getGuti());
        }
        if (earlier != null) {
            authenticate(Core.AuthenticationInfo.newBuilder().setSupi(earlier.supi));
        } else if (keepsKey
                && !oldAmf.equals(node.name())
                && ue.amf.sharesNetworkWith(oldAmf)
                && ue.amf.rat.chainsKeys()
                && node.topology().node(oldAmf).role() == node.role()) {
            fetchContext(oldAmf, nas);
        } else {
            askIdentity();
        }
    }

    /** Anybody can claim an IMSI, so the session goes by its IMEI, and leaves the subscriber's own context alone. */
    private void admitUnauthenticated() {
        if (ue.amf.rat != Rat.LTE || !request.getImei().matches("[0-9]{6,15}")) {
            ue.sendNas(reject(Nas.Cause.CAUSE_SERVICES_NOT_ALLOWED));
            giveUp(Nas.Cause.CAUSE_SERVICES_NOT_ALLOWED, "an emergency attach needs an IMEI, and an LTE cell");
            return;
        }
        ue.supi = Aliases.imei(request.getImei());
        ue.note("emergency_attach", "admitted an emergency session with no authentication, under the null algorithms");
        authenticated("", Roots.emergencyKAsme(ue), 0);
    }

    private boolean isUpdate() {
        return request.getType() == Nas.RegistrationType.REGISTRATION_TYPE_MOBILITY
                || request.getType() == Nas.RegistrationType.REGISTRATION_TYPE_PERIODIC;
    }

    private void fetchContext(String oldAmf, ByteString nas) {
        awaitCore("TransferUeContextResponse");
        Core.TransferUeContextRequest transfer =
                Core.TransferUeContextRequest.newBuilder().setNas(nas).build();
        node.calls().call(oldAmf, AmfGrpc.getTransferUeContextMethod(), transfer, ue, (context, status) -> {
            if (ended()) {
                return;
            }
            Key key = context != null && context.getUplinkCount() > 0 && ContextTransfer.ratOf(context) == ue.amf.rat
                    ? ContextTransfer.read(context, ue, oldAmf)
                    : null;
            if (key != null) {
                ue.security = ContextTransfer.security(requireNonNull(context), ue, key, false);
                ue.amf.enrol(ue);
                ue.uplink.onAccepted();
                registerAtHome(
                        () -> accept(ue.security().nextReceived() - 1),
                        () -> authenticate(Core.AuthenticationInfo.newBuilder().setSupi(ue.supi)));
            } else {
                askIdentity();
            }
        });
    }

    private void askIdentity() {
        Nas.Message.Builder question =
                Nas.Message.newBuilder().setIdentityRequest(Nas.IdentityRequest.getDefaultInstance());
        ask("IdentityResponse", TimerId.T3570, () -> ue.protect(question), answer -> {
            if (answer.hasIdentityResponse()) {
                authenticate(
                        answer.getIdentityResponse().getSuci(),
                        answer.getIdentityResponse().getImsi());
            }
            return answer.hasIdentityResponse();
        });
    }

    /** Only 5G conceals the identity. */
    private void authenticate(Ies.Suci suci, String imsi) {
        identified = true;
        if (ue.amf.rat == Rat.NR) {
            ue.suci = suci;
            authenticate(Core.AuthenticationInfo.newBuilder().setSuci(suci));
        } else {
            authenticate(Core.AuthenticationInfo.newBuilder().setSupi("imsi-" + imsi));
        }
    }

    private void authenticate(Core.AuthenticationInfo.Builder identity) {
        Authentication.start(
                this, identity.setNonce(request.getNonce()), Authentication.after(request.getNgksi()), this);
    }

    @Override
    public void authenticated(String plan, Key kAmf, int ngKsi) {
        ue.plan = plan;
        SecurityMode.run(this, kAmf, ngKsi, uplinkCount -> {
            ue.suci = null;
            UeContext earlier = ue.amf.bySupi.get(ue.supi);
            if (ue.emergency()) {
                ue.capabilities = Suite.ONLY_NULL;
            } else if (ue.amf.rat == Rat.UMTS && isUpdate() && earlier != null) {
                // Every UMTS connection has an authentication of its own, so that no COUNT repeats under a key.
                ue.sessions.takeOver(earlier.sessions.list(), earlier.sessions.version());
            }
            ue.amf.enrol(ue);
            ue.amf.registrationUpdates.announce(ue);
            registerAtHome(
                    () -> accept(uplinkCount),
                    () -> unavailable(Status.PERMISSION_DENIED.withDescription(
                            "its home control does not accept the authentication that has just ended")));
        });
    }

    /** The cleartext IEs had no protection, so they must be those of the whole request (TS 33.501 6.4.6). */
    @Override
    public boolean onInitialMessage(Nas.Message message) {
        Nas.RegistrationRequest whole = message.getRegistrationRequest();
        boolean altered = whole.getType() != request.getType()
                || !whole.getCapabilities().equals(request.getCapabilities())
                || !whole.getSuci().equals(request.getSuci())
                || !whole.getGuti().equals(request.getGuti());
        if (altered) {
            ue.sendNas(reject(Nas.Cause.CAUSE_SEMANTICALLY_INCORRECT));
            giveUp(
                    Nas.Cause.CAUSE_SEMANTICALLY_INCORRECT,
                    "the request in the Security Mode Complete is not the one that came in the clear");
        } else if (whole.getSlicesCount() > 0 && whole.getSlicesList().stream().noneMatch(ue.amf.nasCodec::serves)) {
            ue.sendNas(reject(Nas.Cause.CAUSE_NO_SLICES_AVAILABLE));
            giveUp(
                    Nas.Cause.CAUSE_NO_SLICES_AVAILABLE,
                    "the UE does not ask for the lab's slice, which n2.sst and n2.sd set");
        }
        return !ended();
    }

    /** A GUTI may have led to the wrong subscriber, so the UE gets one chance to name itself (TS 24.501 5.4.1.3.5). */
    @Override
    public void rejected(Nas.Cause cause, String reason) {
        if (identified) {
            ue.sendNas(Nas.Message.newBuilder()
                    .setAuthenticationReject(
                            Nas.AuthenticationReject.newBuilder().setEap(eapResult)));
            giveUp(cause, reason);
        } else {
            askIdentity();
        }
    }

    @Override
    public void unavailable(Status status) {
        Nas.Cause cause = switch (status.getCode()) {
            case NOT_FOUND -> Nas.Cause.CAUSE_SERVICES_NOT_ALLOWED;
            case INVALID_ARGUMENT, PERMISSION_DENIED ->
                String.valueOf(status.getDescription()).startsWith(Roaming.NOT_AUTHORISED)
                        ? Nas.Cause.CAUSE_SERVING_NETWORK_NOT_AUTHORIZED
                        : Nas.Cause.CAUSE_ILLEGAL_UE;
            case RESOURCE_EXHAUSTED -> Nas.Cause.CAUSE_CONGESTION;
            default -> Nas.Cause.CAUSE_PROTOCOL_ERROR;
        };
        ue.sendNas(reject(cause));
        giveUp(cause, "the home network could not authenticate the UE: " + status.getDescription());
    }

    private void accept(long uplinkCount) {
        ContextSetup.run(this, uplinkCount, this::acceptance, () -> {
            stage = Stage.CORE_NAS_EXCHANGE;
            expectNas(this::onComplete);
            if (completedEarly) {
                complete();
            } else {
                await("RegistrationComplete", TimerId.T3550, this::sendAcceptance);
            }
        });
        if (!ue.outsideGnb.isEmpty() && !ended()) {
            // Some gNBs pass the UE's answer on before they give their own.
            expectNas(message -> {
                completedEarly |= message.hasRegistrationComplete();
                return message.hasRegistrationComplete();
            });
        }
    }

    private Nas.Message.Builder acceptance() {
        ue.tac = ue.ran().tac();
        return Nas.Message.newBuilder()
                .setRegistrationAccept(Nas.RegistrationAccept.newBuilder()
                        .setGuti(ue.gutis.offer())
                        .setTac(ue.tac)
                        .setUpdate(isUpdate() && ue.amf.rat != Rat.NR)
                        .addAllSessions(ue.sessions.list()));
    }

    private boolean onComplete(Nas.Message message) {
        if (message.hasRegistrationComplete()) {
            complete();
        }
        return message.hasRegistrationComplete();
    }

    private void complete() {
        ue.gutis.confirm();
        UeAssociation ran = ue.ran();
        if (request.getType() == Nas.RegistrationType.REGISTRATION_TYPE_PERIODIC) {
            ue.whenFree(() -> ran.release(
                    Ies.Cause.CAUSE_NORMAL_RELEASE, "the periodic registration has ended, and needs no connection"));
        }
        succeed();
    }

    @Override
    protected void onEnd(boolean success) {
        ue.amf.pendingRegistrations--;
        super.onEnd(success);
    }

    private static Nas.Message.Builder reject(Nas.Cause cause) {
        return Nas.Message.newBuilder()
                .setRegistrationReject(Nas.RegistrationReject.newBuilder().setCause(cause));
    }
}
