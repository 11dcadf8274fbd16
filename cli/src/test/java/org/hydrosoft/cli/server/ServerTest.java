package org.hydrosoft.cli.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.google.protobuf.ByteString;
import com.google.protobuf.Descriptors;
import com.google.protobuf.Message;
import io.grpc.CallOptions;
import io.grpc.ClientCall;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import io.grpc.Status.Code;
import io.grpc.StatusRuntimeException;
import io.grpc.netty.shaded.io.grpc.netty.NettyChannelBuilder;
import io.grpc.stub.ClientCalls;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.hydrosoft.Compute;
import org.hydrosoft.cli.Cli;
import org.hydrosoft.cli.server.v1.CloseRequest;
import org.hydrosoft.cli.server.v1.Empty;
import org.hydrosoft.cli.server.v1.OpenRequest;
import org.hydrosoft.cli.server.v1.OpenSimulationsRequest;
import org.hydrosoft.cli.server.v1.Opened;
import org.hydrosoft.cli.server.v1.Protocol;
import org.hydrosoft.cli.server.v1.RolloutRequest;
import org.hydrosoft.cli.server.v1.SaveRequest;
import org.hydrosoft.cli.server.v1.SceneFile;
import org.hydrosoft.cli.server.v1.ServerInfo;
import org.hydrosoft.cli.server.v1.States;
import org.hydrosoft.cli.server.v1.StepRequest;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The protocol, in raw messages over loopback. The tests in python/ use the server as people do. */
class ServerTest {
    private static final Limits LIMITS = new Limits(Limits.MEGABYTE, 100, 64 << 20, 8, 2, Duration.ZERO);
    private static final OpenRequest TINY = OpenRequest.newBuilder()
            .setScene(SceneFile.newBuilder().setText(ByteString.copyFromUtf8("""
                    version: 1
                    object: {shape: {type: box, size: [0.1, 0.1, 0.1]}, samples: 24, mass: 0.1}
                    bodies: [{name: table, shape: {type: plane}, position: [0, 0, -0.05],
                              normal_stiffness: 1e6, shear_stiffness: 1e6, friction: 1}]
                    """)))
            .build();

    private final List<String> faults = new CopyOnWriteArrayList<>();
    private final RunningServer server = RunningServer.start(
            new Access(loopback(0), Optional.empty(), Optional.empty()), LIMITS, Compute.DEFAULT, faults::add);
    private final ManagedChannel channel = NettyChannelBuilder.forAddress(loopback(server.port()))
            .usePlaintext()
            .build();

    @AfterEach
    void stop() {
        channel.shutdownNow();
        server.close();
        assertThat(faults).isEmpty();
    }

    @Test
    void everyMethodRefusesAMalformedRequest() throws IOException {
        for (Descriptors.MethodDescriptor method :
                Protocol.getDescriptor().getService(0).getMethods()) {
            Status status = refusal(method.getName(), ByteString.copyFrom(new byte[] {10, 100, 1}));
            assertThat(status.getCode()).as(method.getName()).isEqualTo(Code.INVALID_ARGUMENT);
            assertThat(status.getDescription()).contains("malformed");
        }
        assertThat(open()).isNotEmpty();
    }

    @Test
    void eachMistakeHasItsStatus() throws IOException {
        String handle = open();
        RolloutRequest.Builder rollout =
                RolloutRequest.newBuilder().setHandle(handle).setSize(1).setHorizon(1);
        assertRefused("Rollout", rollout.build(), Code.INVALID_ARGUMENT, "the actions must be 1 × 1 × 1 × 6");
        assertRefused("Rollout", rollout.setActions(zeros(23)).build(), Code.INVALID_ARGUMENT, "not whole float32");
        assertRefused("Rollout", rollout.clone().setHorizon(2_000_000_000).build(), Code.RESOURCE_EXHAUSTED, "MB");
        assertRefused("Rollout", rollout.clone().setActions(zeros(3 << 20)).build(), Code.RESOURCE_EXHAUSTED, "size");
        assertRefused("Step", StepRequest.newBuilder().setHandle(handle).build(), Code.FAILED_PRECONDITION, "batch");
        assertThat(call("Rollout", rollout.setActions(zeros(24)).build()).isEmpty())
                .isFalse();
        close(handle);
        assertRefused("Rollout", rollout.build(), Code.NOT_FOUND, "closed");
    }

    @Test
    void savingCountsOnlyThePointsThatBearAForce() throws IOException {
        OpenRequest.Builder apart = TINY.toBuilder();
        String text = TINY.getScene().getText().toStringUtf8();
        apart.getSceneBuilder()
                .setText(ByteString.copyFromUtf8(
                        text.replace("samples: 24", "samples: 60000").replace("-0.05", "-1")));
        String handle = Opened.parseFrom(call(
                        "OpenSimulations",
                        OpenSimulationsRequest.newBuilder()
                                .setOpen(apart)
                                .setSize(1)
                                .build()))
                .getHandle();
        // At 16 bytes a point, these would take twice the server's memory.
        SaveRequest save = SaveRequest.newBuilder()
                .setHandle(handle)
                .setIndices(zeros(4 * 70))
                .build();
        assertThat(States.parseFrom(call("Save", save)).getStatesCount()).isEqualTo(70);
    }

    @Test
    void damagedRequestsNeverFaultTheServer() throws IOException {
        String handle = open();
        byte[] whole = RolloutRequest.newBuilder()
                .setSize(2)
                .setHorizon(1)
                .setActions(zeros(48))
                .setGoals(Packed.of(new double[] {0, 0, 0, 1, 0, 0, 0}))
                .setParameters(Packed.of(new float[] {1, 1, 1, 1}))
                .setStates(true)
                .build()
                .toByteArray();
        ByteString prefix =
                RolloutRequest.newBuilder().setHandle(handle).build().toByteString();
        Random random = new Random(1);
        int refused = 0;
        for (int round = 0; round < 500; round++) {
            byte[] bytes = whole.clone();
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
            try {
                ClientCalls.blockingUnaryCall(newCall("Rollout", 60_000), prefix.concat(ByteString.copyFrom(bytes)));
            } catch (StatusRuntimeException refusal) {
                assertThat(refusal.getStatus().getCode())
                        .isIn(Code.INVALID_ARGUMENT, Code.RESOURCE_EXHAUSTED, Code.NOT_FOUND);
                refused++;
            }
        }
        assertThat(refused).isBetween(1, 499);
    }

    @Test
    void callsPastTheLimitWaitForTheirTurn() throws IOException {
        List<ClientCall<ByteString, ByteString>> stalled = new ArrayList<>();
        Code code = Code.OK;
        for (int tries = 0; tries < 50 && code == Code.OK; tries++) {
            if (stalled.size() < LIMITS.calls()) {
                stalled.add(newCall("Describe", 60_000));
                stalled.getLast().start(new ClientCall.Listener<>() {}, new Metadata());
                stalled.getLast().sendMessage(zeros(0));
                continue;
            }
            try {
                ClientCalls.blockingUnaryCall(newCall("Describe", 300), zeros(0));
            } catch (StatusRuntimeException late) {
                code = late.getStatus().getCode();
            }
        }
        assertThat(code).isEqualTo(Code.DEADLINE_EXCEEDED);
        stalled.forEach(call -> call.cancel("done", null));
        assertThat(open()).isNotEmpty();
    }

    @Test
    @Tag("long")
    void tenThousandOpensAndClosesLeaveMemoryFlat() throws IOException {
        long before = heapAfterCycles(500);
        // A leak of 100 bytes a cycle would show.
        assertThat(heapAfterCycles(10_000) - before).isLessThan(1_000_000);
        ServerInfo info = ServerInfo.parseFrom(call("Describe", Empty.getDefaultInstance()));
        assertThat(info.getOpenHandles()).isZero();
        assertThat(info.getReservedBytes()).isZero();
    }

    @Test
    void aPortInUseIsAClearError() {
        Cli second = Cli.run("serve", "--port", server.port());
        assertThat(second.status()).isOne();
        assertThat(second.err()).contains("cannot listen on 127.0.0.1:" + server.port());
    }

    private long heapAfterCycles(int count) throws IOException {
        for (int cycle = 0; cycle < count; cycle++) {
            close(open());
        }
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }

    private String open() throws IOException {
        return Opened.parseFrom(call("OpenSimulator", TINY)).getHandle();
    }

    private void close(String handle) {
        call("Close", CloseRequest.newBuilder().addHandles(handle).build());
    }

    private void assertRefused(String method, Message request, Code code, String message) {
        Status status = refusal(method, request.toByteString());
        assertThat(status.getCode()).as(status.toString()).isEqualTo(code);
        assertThat(status.getDescription()).contains(message);
    }

    private Status refusal(String method, ByteString request) {
        return catchThrowableOfType(
                        StatusRuntimeException.class,
                        () -> ClientCalls.blockingUnaryCall(newCall(method, 60_000), request))
                .getStatus();
    }

    private ByteString call(String method, Message request) {
        return ClientCalls.blockingUnaryCall(newCall(method, 60_000), request.toByteString());
    }

    private ClientCall<ByteString, ByteString> newCall(String method, int milliseconds) {
        return channel.newCall(
                MethodDescriptor.newBuilder(new Methods.Unparsed(), new Methods.Unparsed())
                        .setType(MethodDescriptor.MethodType.UNKNOWN)
                        .setFullMethodName(Methods.SERVICE + "/" + method)
                        .build(),
                CallOptions.DEFAULT.withDeadlineAfter(milliseconds, TimeUnit.MILLISECONDS));
    }

    private static ByteString zeros(int count) {
        return ByteString.copyFrom(new byte[count]);
    }

    private static InetSocketAddress loopback(int port) {
        return new InetSocketAddress(InetAddress.getLoopbackAddress(), port);
    }

    @Test
    void anInternalIllegalArgumentIsNotTheClientsFault() {
        List<String> log = new ArrayList<>();
        assertThat(Refusals.statusOf(new IllegalArgumentException("no slot"), log::add)
                        .getCode())
                .isEqualTo(Code.INTERNAL);
        assertThat(log).singleElement().asString().contains("no slot", "\tat ");
    }
}
