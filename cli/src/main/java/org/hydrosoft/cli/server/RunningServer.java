package org.hydrosoft.cli.server;

import io.grpc.InsecureServerCredentials;
import io.grpc.Server;
import io.grpc.ServerCredentials;
import io.grpc.ServerInterceptors;
import io.grpc.TlsServerCredentials;
import io.grpc.health.v1.HealthCheckResponse.ServingStatus;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import io.grpc.protobuf.services.HealthStatusManager;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Objects;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.hydrosoft.Compute;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.cli.CommandFailedException;
import org.hydrosoft.host.audition.InstalledEngines;

/** The service on a socket. */
final class RunningServer implements AutoCloseable {
    /** Held, since a logger that is collected forgets its level. */
    private static final Logger GRPC_LOG = Logger.getLogger("io.grpc");

    /** The actions of a typical batch then arrive without a pause for acknowledgement. */
    private static final int LARGEST_WINDOW = 4 * Limits.MEGABYTE;

    private static final int GRACE_SECONDS = 1;
    private static final int PING_SECONDS = 60;

    /** A client may ask this often whether the server is still there. */
    private static final int SHORTEST_PING_MILLIS = 500;

    private final Server server;
    private final ParentLine line;
    private final HealthStatusManager health = new HealthStatusManager();
    private final ScheduledExecutorService sweeper = Executors.newSingleThreadScheduledExecutor(
            Thread.ofPlatform().name("hydrosoft-idle").daemon().factory());

    @SuppressWarnings("FutureReturnValueIgnored") // The sweep ends with its executor.
    private RunningServer(Access access, Limits limits, Compute compute, Consumer<String> log) throws IOException {
        Memory memory = new Memory(limits.memoryBytes());
        Handles handles = new Handles(limits);
        Service service = new Service(limits, compute, memory, handles);
        line = new ParentLine(() -> new Call(memory, handles));
        health.setStatus(Methods.SERVICE, ServingStatus.SERVING);
        server = builder(access)
                .addService(ServerInterceptors.intercept(service.bind(log), new Gate(access.token(), limits)))
                .addService(health.getHealthService())
                .maxInboundMessageSize(limits.messageBytes())
                .flowControlWindow(Math.min(LARGEST_WINDOW, limits.messageBytes() / 2))
                .maxConcurrentCallsPerConnection(limits.calls() + limits.waitingCalls())
                .keepAliveTime(PING_SECONDS, TimeUnit.SECONDS)
                .permitKeepAliveTime(SHORTEST_PING_MILLIS, TimeUnit.MILLISECONDS)
                .permitKeepAliveWithoutCalls(true)
                .build()
                .start();
        if (!limits.idle().isZero()) {
            sweeper.scheduleWithFixedDelay(handles::closeIdle, 1, 1, TimeUnit.SECONDS);
        }
    }

    static RunningServer start(Access access, Limits limits, Compute compute, Consumer<String> log) {
        // A client's mistake is told to the client, not logged with a trace.
        GRPC_LOG.setLevel(Level.SEVERE);
        // A backend that cannot be used is an error now, not in every call.
        InstalledEngines.choose(compute).engine().close();
        try {
            return new RunningServer(access, limits, compute, log);
        } catch (IOException failure) {
            String reason =
                    Objects.requireNonNullElse(failure.getCause(), failure).getMessage();
            throw new CommandFailedException("cannot listen on " + text(access.address()) + ": " + reason, failure);
        }
    }

    String address() {
        return text((InetSocketAddress) server.getListenSockets().getFirst());
    }

    ParentLine line() {
        return line;
    }

    int port() {
        return server.getPort();
    }

    void awaitTermination() throws InterruptedException {
        server.awaitTermination();
    }

    /** Gives calls in progress a moment to end, then cancels them. */
    @Override
    public void close() {
        health.enterTerminalState();
        sweeper.shutdownNow();
        try {
            server.shutdown().awaitTermination(GRACE_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException impatient) {
            Thread.currentThread().interrupt();
        }
        server.shutdownNow();
    }

    private static NettyServerBuilder builder(Access access) {
        if (access.tls().isEmpty()) {
            return NettyServerBuilder.forAddress(access.address(), InsecureServerCredentials.create());
        }
        Access.Tls tls = access.tls().get();
        try {
            ServerCredentials credentials = TlsServerCredentials.create(
                    tls.certificate().toFile(), tls.key().toFile());
            return NettyServerBuilder.forAddress(access.address(), credentials);
        } catch (IOException | IllegalArgumentException failure) {
            throw new InvalidInputException(
                    tls.certificate() + " and " + tls.key() + " must be a PEM certificate and its unencrypted PKCS #8"
                            + " key: " + failure.getMessage(),
                    failure);
        }
    }

    private static String text(InetSocketAddress address) {
        String host = address.getAddress().getHostAddress();
        return (host.contains(":") ? "[" + host + "]" : host) + ":" + address.getPort();
    }
}
