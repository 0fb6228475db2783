package example;

import io.akelab.proto.control.ControlGrpc;
import io.akelab.proto.control.HandoverRequest;
import io.akelab.proto.control.RegisterRequest;
import io.akelab.proto.control.StepResult;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;

/** Registers a UE in a running lab and hands it over. */
public final class Handover {
    private Handover() {}

    public static void main(String[] arguments) {
        String address = arguments.length > 0 ? arguments[0] : "127.0.0.1:7700";
        ManagedChannel channel = Grpc.newChannelBuilder(address, InsecureChannelCredentials.create())
                .build();
        try {
            ControlGrpc.ControlBlockingStub lab = ControlGrpc.newBlockingStub(channel);
            check(lab.register(
                    RegisterRequest.newBuilder().setUe("ue1").setCell("gnb1").build()));
            StepResult result = check(lab.handover(
                    HandoverRequest.newBuilder().setUe("ue1").setTo("gnb2").build()));
            System.out.printf("%s: %d bytes, %d us%n", result.getKind(), result.getBytes(), result.getMicros());
        } finally {
            channel.shutdownNow();
        }
    }

    private static StepResult check(StepResult result) {
        if (!result.getOk()) {
            throw new IllegalStateException(result.getStep() + " failed: " + result.getReason());
        }
        return result;
    }
}
