package io.akelab.runtime.node;

import io.akelab.proto.AmfGrpc;
import io.akelab.proto.ArpfGrpc;
import io.akelab.proto.AusfGrpc;
import io.akelab.proto.SmfGrpc;
import io.akelab.proto.control.LinkKind;
import io.akelab.runtime.config.Role;
import io.grpc.ServiceDescriptor;
import java.util.Optional;

/** Which gRPC service each core function offers, and the link that its callers use. */
public final class CoreServices {
    private CoreServices() {}

    public static Optional<ServiceDescriptor> of(Role role) {
        return switch (role) {
            case ARPF -> Optional.of(ArpfGrpc.getServiceDescriptor());
            case AUSF -> Optional.of(AusfGrpc.getServiceDescriptor());
            case AMF, MME, SGSN -> Optional.of(AmfGrpc.getServiceDescriptor());
            case UPF -> Optional.of(SmfGrpc.getServiceDescriptor());
            case GNB, ENB, RNC, UE_SIM -> Optional.empty();
        };
    }

    /**
     * The kind of link by which a function of the same system calls this role. A caller from another system has its own
     * kind.
     */
    public static LinkKind link(Role server) {
        return switch (server) {
            case ARPF -> LinkKind.LINK_KIND_N13;
            case AUSF -> LinkKind.LINK_KIND_N12;
            case AMF -> LinkKind.LINK_KIND_N14;
            case UPF -> LinkKind.LINK_KIND_N11;
            case MME -> LinkKind.LINK_KIND_S10;
            case SGSN -> LinkKind.LINK_KIND_S3;
            case GNB, ENB, RNC, UE_SIM -> throw new IllegalArgumentException(server.label() + " is no core function");
        };
    }
}
