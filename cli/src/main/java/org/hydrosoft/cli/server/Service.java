package org.hydrosoft.cli.server;

import io.grpc.ServerServiceDefinition;
import java.util.function.Consumer;
import org.hydrosoft.Compute;
import org.hydrosoft.cli.Commands;
import org.hydrosoft.cli.server.v1.AdjustRequest;
import org.hydrosoft.cli.server.v1.CloseRequest;
import org.hydrosoft.cli.server.v1.DrawGoalsRequest;
import org.hydrosoft.cli.server.v1.Empty;
import org.hydrosoft.cli.server.v1.IdentifyRequest;
import org.hydrosoft.cli.server.v1.MakeStateRequest;
import org.hydrosoft.cli.server.v1.OpenControllerRequest;
import org.hydrosoft.cli.server.v1.OpenRequest;
import org.hydrosoft.cli.server.v1.OpenSensorRequest;
import org.hydrosoft.cli.server.v1.OpenSimulationsRequest;
import org.hydrosoft.cli.server.v1.PlanRequest;
import org.hydrosoft.cli.server.v1.ResetRequest;
import org.hydrosoft.cli.server.v1.RestoreRequest;
import org.hydrosoft.cli.server.v1.RolloutRequest;
import org.hydrosoft.cli.server.v1.SaveRequest;
import org.hydrosoft.cli.server.v1.SceneFile;
import org.hydrosoft.cli.server.v1.SenseRequest;
import org.hydrosoft.cli.server.v1.ServerInfo;
import org.hydrosoft.cli.server.v1.StepRequest;
import org.hydrosoft.cli.server.v1.WarmUpRequest;
import org.hydrosoft.mpc.Task;

/** The methods of hydrosoft.proto, and where each is answered. */
record Service(Limits limits, Compute compute, Memory memory, Handles handles) {
    private static final int REVISION = 2;

    ServerServiceDefinition bind(Consumer<String> log) {
        Opening opening = new Opening(limits, compute, handles);
        return new Methods(() -> new Call(memory, handles), log)
                .add("Describe", Empty.parser(), (_, _) -> describe())
                .add("ListFiles", SceneFile.parser(), Opening::listFiles)
                .add("OpenSimulator", OpenRequest.parser(), opening::simulator)
                .add("OpenSimulations", OpenSimulationsRequest.parser(), opening::simulations)
                .add("OpenController", OpenControllerRequest.parser(), opening::controller)
                .add("OpenSensor", OpenSensorRequest.parser(), opening::sensor)
                .add("Close", CloseRequest.parser(), (request, _) -> close(request))
                .add("WarmUp", WarmUpRequest.parser(), SceneCalls::warmUp)
                .add("MakeState", MakeStateRequest.parser(), SceneCalls::makeState)
                .add("DrawGoals", DrawGoalsRequest.parser(), SceneCalls::drawGoals)
                .add("Rollout", RolloutRequest.parser(), (request, call) -> RolloutCall.answer(request, call, limits))
                .add("Step", StepRequest.parser(), SimulationsCalls::step)
                .add("Reset", ResetRequest.parser(), SimulationsCalls::reset)
                .add("Save", SaveRequest.parser(), SimulationsCalls::save)
                .add("Restore", RestoreRequest.parser(), SimulationsCalls::restore)
                .add("Plan", PlanRequest.parser(), ControllerCalls::plan)
                .add("Adjust", AdjustRequest.parser(), ControllerCalls::adjust)
                .add("Sense", SenseRequest.parser(), SensorCalls::sense)
                .add(
                        "Identify",
                        IdentifyRequest.parser(),
                        (request, call) -> IdentifyCall.answer(request, call, compute))
                .build();
    }

    private ServerInfo describe() {
        return ServerInfo.newBuilder()
                .setVersion(Commands.version())
                .addAllBuiltInScenes(Task.builtInNames())
                .setRevision(REVISION)
                .setMaxMessageBytes(limits.messageBytes())
                .setMaxBatch(limits.batch())
                .setMaxMemoryBytes(limits.memoryBytes())
                .setMaxHandles(limits.handles())
                .setMaxCalls(limits.calls())
                .setIdleSeconds((int) limits.idle().toSeconds())
                .setOpenHandles(handles.count())
                .setReservedBytes(memory.reserved())
                .build();
    }

    private Empty close(CloseRequest request) {
        request.getHandlesList().forEach(handles::close);
        return Empty.getDefaultInstance();
    }
}
