package io.akelab.lab.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import com.google.protobuf.DescriptorProtos.MethodDescriptorProto;
import io.akelab.lab.testkit.TestLab;
import io.akelab.lab.testkit.WithLab;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.reflection.v1.ServerReflectionGrpc;
import io.grpc.reflection.v1.ServerReflectionRequest;
import io.grpc.reflection.v1.ServerReflectionResponse;
import io.grpc.reflection.v1.ServiceResponse;
import io.grpc.stub.BlockingClientCall;
import org.junit.jupiter.api.Test;

/** What a client such as grpcurl does: it has no proto files, and asks the lab for them. */
@WithLab
class ReflectionTest {
    @Test
    void theControlApiDescribesItself(TestLab lab) throws Exception {
        ManagedChannel channel = Grpc.newChannelBuilder(lab.address().toString(), InsecureChannelCredentials.create())
                .build();
        try {
            BlockingClientCall<ServerReflectionRequest, ServerReflectionResponse> call =
                    ServerReflectionGrpc.newBlockingV2Stub(channel).serverReflectionInfo();

            call.write(ServerReflectionRequest.newBuilder().setListServices("").build());
            assertThat(call.read().getListServicesResponse().getServiceList())
                    .extracting(ServiceResponse::getName)
                    .contains("akelab.control.v1.Control", "grpc.health.v1.Health");

            call.write(ServerReflectionRequest.newBuilder()
                    .setFileContainingSymbol("akelab.control.v1.Control")
                    .build());
            FileDescriptorProto file = FileDescriptorProto.parseFrom(
                    call.read().getFileDescriptorResponse().getFileDescriptorProto(0));
            assertThat(file.getService(0).getMethodList())
                    .extracting(MethodDescriptorProto::getName)
                    .contains("Register", "Handover");
        } finally {
            channel.shutdownNow();
        }
    }
}
