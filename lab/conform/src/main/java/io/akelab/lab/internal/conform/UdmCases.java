package io.akelab.lab.internal.conform;

import com.google.protobuf.ByteString;
import io.akelab.crypto.Ecies;
import io.akelab.crypto.Kdf5g;
import io.akelab.crypto.Key;
import io.akelab.crypto.Sqn;
import io.akelab.crypto.SuciScheme;
import io.akelab.crypto.Usim;
import io.akelab.proto.Admin;
import io.akelab.proto.ArpfGrpc;
import io.akelab.proto.AusfGrpc;
import io.akelab.proto.Core;
import io.akelab.proto.Ies;
import io.akelab.proto.control.AddSubscribersRequest;
import io.akelab.proto.control.AuthenticationRecord;
import io.akelab.proto.control.SubscriberSpec;
import io.akelab.runtime.config.Names;
import io.akelab.runtime.config.Port;
import io.grpc.StatusRuntimeException;
import io.grpc.stub.AbstractStub;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;

/** TS 33.514 on a real ARPF, which is the lab's UDM. The tester has a USIM, and calls as the AUSF or as the AMF. */
final class UdmCases {
    private static final String NAME = "tester";
    private static final long POLL_NANOS = 5_000_000;

    private final CaseLab caseLab;
    private final AdminLink admin;
    private final ArpfGrpc.ArpfBlockingStub n13;
    private final String network;
    private final Key k;
    private final Key opc;

    UdmCases(CaseLab caseLab) {
        this.caseLab = caseLab;
        network = caseLab.topology.plmn().servingNetworkName();
        k = caseLab.newKey("k", 16);
        opc = caseLab.newKey("opc", 16);
        caseLab.start(CaseLab.ARPF);
        admin = new AdminLink(caseLab, CaseLab.ARPF);
        admin.ask(Admin.Order.newBuilder()
                .setAddSubscribers(AddSubscribersRequest.newBuilder()
                        .addSubscribers(SubscriberSpec.newBuilder()
                                .setName(NAME)
                                .setSupi(caseLab.supi().toString())
                                .setK(k.hex())
                                .setOpc(opc.hex())
                                .setAmf("8000")
                                .setSqn(Sqn.hex(0)))));
        n13 = ArpfGrpc.newBlockingStub(caseLab.channel(CaseLab.AUSF, CaseLab.ARPF, Port.SERVICE));
    }

    String deconcealment() {
        List<Admin.HomeKey> keys =
                new ArrayList<>(admin.ask(Admin.Order.newBuilder().setHomeKeys(Admin.Plain.getDefaultInstance()))
                        .getHomeKeysList());
        keys.add(Admin.HomeKey.newBuilder()
                .setScheme(SuciScheme.NULL_SCHEME.id())
                .build());
        for (Admin.HomeKey key : keys) {
            SuciScheme scheme = SuciScheme.ofId(key.getScheme()).orElseThrow();
            Key ephemeral = Key.of(
                    scheme == SuciScheme.NULL_SCHEME ? new byte[32] : Ecies.newPrivateKey(scheme, caseLab.random));
            byte[] output = Ecies.conceal(
                    scheme,
                    caseLab.supi().msin(caseLab.topology.plmn()),
                    key.getPublicKey().toByteArray(),
                    ephemeral);
            Ies.Suci.Builder suci = caseLab.suci()
                    .setScheme(scheme.id())
                    .setHomeKeyId(key.getId())
                    .setSchemeOutput(ByteString.copyFrom(output));
            Finding.require(
                    vector(request().setSuci(suci))
                            .filter(vector ->
                                    vector.getSupi().equals(caseLab.supi().toString()))
                            .isPresent(),
                    "the UDM did not find the SUPI in a SUCI of " + Names.of(scheme) + " with key " + key.getId());
        }
        return "the UDM found the SUPI under the null scheme and under each of its " + (keys.size() - 1) + " keys";
    }

    String synchronisationFailure() {
        Usim ahead = new Usim(k, opc, Sqn.of(1_000_000, 0));
        Core.HomeVector stale = vector(request()).orElseThrow(() -> Finding.unknown("the UDM gave no first vector"));
        if (!(answer(ahead, stale.getRand(), stale.getAutn()) instanceof Usim.SyncFailure failure)) {
            throw Finding.unknown("the first vector caused no synchronisation failure");
        }
        Core.Resynchronisation.Builder report =
                Core.Resynchronisation.newBuilder().setRand(stale.getRand());

        byte[] forged = failure.auts().clone();
        forged[forged.length - 1] ^= 1;
        Finding.require(
                vector(request().setResynchronisation(report.setAuts(ByteString.copyFrom(forged))))
                        .filter(vector -> isAccepted(ahead, vector))
                        .isEmpty(),
                "the UDM moved its SQN for an AUTS that does not verify");
        Finding.require(
                vector(request().setResynchronisation(report.setAuts(ByteString.copyFrom(failure.auts()))))
                        .filter(vector -> isAccepted(ahead, vector))
                        .isPresent(),
                "the UDM answered a correct AUTS with no vector that the USIM accepts");
        return "the UDM answered a correct AUTS, and no altered one, with a vector that the USIM accepts";
    }

    /** With a real AUSF in between, whose report is half of the requirement. */
    String storesStatus() {
        caseLab.start(CaseLab.AUSF);
        AusfGrpc.AusfBlockingStub n12 =
                AusfGrpc.newBlockingStub(caseLab.channel(CaseLab.AMF, CaseLab.AUSF, Port.SERVICE));
        Usim usim = new Usim(k, opc, 0);
        for (boolean correct : List.of(true, false)) {
            AuthenticationRecord before = stored();
            Instant start = Instant.now();
            Finding.require(
                    authenticate(n12, usim, correct) == correct,
                    correct ? "the AUSF refused a correct RES*" : "the AUSF accepted a wrong RES*");
            AuthenticationRecord status = storedAfter(before);
            Finding.require(status.getSuccess() == correct, "the UDM stored another result than the AUSF gave the AMF");
            Finding.require(
                    status.getServingNetworkName().equals(network),
                    "the UDM stored another serving network than the one that asked");
            Instant time = Instant.parse(status.getTime());
            Finding.require(
                    !time.isBefore(start) && !time.isAfter(Instant.now()),
                    "the UDM stored a time outside the authentication");
        }
        return "the UDM stored the result, time and serving network of a success and of a failure, under the SUPI";
    }

    private boolean authenticate(AusfGrpc.AusfBlockingStub n12, Usim usim, boolean correctly) {
        Core.ServingVector vector = soon(n12).authenticate(request().build());
        if (!(answer(usim, vector.getRand(), vector.getAutn()) instanceof Usim.Accepted accepted)) {
            throw Finding.unknown("the USIM refused the AUSF's challenge");
        }
        ByteString resStar = correctly
                ? ByteString.copyFrom(Kdf5g.resStar(
                        accepted.ck(), accepted.ik(), network, vector.getRand().toByteArray(), accepted.res()))
                : caseLab.octets(16);
        return unlessRefused(() -> soon(n12)
                        .confirm(Core.Confirmation.newBuilder()
                                .setRunId(vector.getRunId())
                                .setResStar(resStar)
                                .build()))
                .isPresent();
    }

    private AuthenticationRecord stored() {
        return admin.ask(Admin.Order.newBuilder().setFindSubscriber(NAME))
                .getSubscribers(0)
                .getLastAuthentication();
    }

    /** The AUSF may answer the AMF before it reports. */
    private AuthenticationRecord storedAfter(AuthenticationRecord before) {
        long end = System.nanoTime() + CaseLab.PATIENCE.toNanos();
        while (stored().equals(before)) {
            Finding.require(System.nanoTime() - end < 0, "the UDM stored nothing about an authentication");
            LockSupport.parkNanos(POLL_NANOS);
        }
        return stored();
    }

    private Core.AuthenticationInfo.Builder request() {
        return Core.AuthenticationInfo.newBuilder()
                .setSupi(caseLab.supi().toString())
                .setServingNetworkName(network)
                .setNonce(caseLab.octets(16));
    }

    private Optional<Core.HomeVector> vector(Core.AuthenticationInfo.Builder request) {
        return unlessRefused(() -> soon(n13).getVector(request.build()));
    }

    private boolean isAccepted(Usim usim, Core.HomeVector vector) {
        return answer(usim, vector.getRand(), vector.getAutn()) instanceof Usim.Accepted;
    }

    private Usim.Result answer(Usim usim, ByteString rand, ByteString autn) {
        return usim.authenticate(
                rand.toByteArray(),
                caseLab.topology.variants().macRand(rand.toByteArray(), network),
                autn.toByteArray());
    }

    private static <S extends AbstractStub<S>> S soon(S stub) {
        return stub.withDeadlineAfter(CaseLab.PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
    }

    /** Empty if the node has refused the request. A call that fails in any other way tells nothing. */
    private static <R> Optional<R> unlessRefused(Supplier<R> call) {
        try {
            return Optional.of(call.get());
        } catch (StatusRuntimeException e) {
            return switch (e.getStatus().getCode()) {
                case PERMISSION_DENIED, INVALID_ARGUMENT, NOT_FOUND -> Optional.empty();
                default -> throw Finding.unknown("a call failed: " + e.getMessage());
            };
        }
    }
}
