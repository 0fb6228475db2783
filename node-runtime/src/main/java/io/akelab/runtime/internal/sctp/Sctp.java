package io.akelab.runtime.internal.sctp;

import io.akelab.runtime.config.SpecException;
import io.akelab.runtime.config.StandardN2;
import io.akelab.runtime.config.Topology;
import io.netty.bootstrap.Bootstrap;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.sctp.SctpChannelOption;
import io.netty.channel.sctp.nio.NioSctpChannel;
import io.netty.channel.sctp.nio.NioSctpServerChannel;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;

/** SCTP sockets for NGAP (TS 38.412). Netty has them only for NIO, so they share one thread that is no node's. */
public final class Sctp {
    /** Holds the thread, which only a lab that uses SCTP starts. */
    private static final class Loop {
        static final EventLoopGroup GROUP = new MultiThreadIoEventLoopGroup(
                1, new DefaultThreadFactory("akelab-sctp", true), NioIoHandler.newFactory());
    }

    private Sctp() {}

    /** Throws a {@link SpecException} if the lab has a link over SCTP, and this system has no SCTP. */
    public static void require(Topology topology) {
        StandardN2 n2 = topology.n2();
        if (!n2.usesSctp() || !(n2.cellsAreStandard() || n2.hasOutsidePeers())) {
            return;
        }
        try {
            com.sun.nio.sctp.SctpChannel.open().close();
        } catch (IOException | UnsupportedOperationException | LinkageError e) {
            throw new SpecException(
                    "n2",
                    "standard N2 needs SCTP, and this system has none (" + e.getMessage()
                            + "). On Linux, install libsctp1 (or lksctp-tools) and run 'sudo modprobe sctp'; a container gets it from its host. macOS and Windows need a Linux virtual machine. Between labs, 'transport: tcp' under n2 does without");
        }
    }

    public static Bootstrap client() {
        return new Bootstrap()
                .group(Loop.GROUP)
                .channel(NioSctpChannel.class)
                .option(SctpChannelOption.SCTP_NODELAY, true);
    }

    public static ServerBootstrap server() {
        return new ServerBootstrap()
                .group(Loop.GROUP)
                .channel(NioSctpServerChannel.class)
                .childOption(SctpChannelOption.SCTP_NODELAY, true);
    }
}
