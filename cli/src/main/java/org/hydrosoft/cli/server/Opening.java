package org.hydrosoft.cli.server;

import com.google.protobuf.ByteString;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.hydrosoft.Body;
import org.hydrosoft.Compute;
import org.hydrosoft.ContactLaw;
import org.hydrosoft.RigidObject;
import org.hydrosoft.Scene;
import org.hydrosoft.Simulations;
import org.hydrosoft.Simulator;
import org.hydrosoft.cli.server.v1.FileNames;
import org.hydrosoft.cli.server.v1.OpenControllerRequest;
import org.hydrosoft.cli.server.v1.OpenRequest;
import org.hydrosoft.cli.server.v1.OpenSensorRequest;
import org.hydrosoft.cli.server.v1.OpenSimulationsRequest;
import org.hydrosoft.cli.server.v1.Opened;
import org.hydrosoft.cli.server.v1.SceneFile;
import org.hydrosoft.host.io.Names;
import org.hydrosoft.host.io.Text;
import org.hydrosoft.host.model.Model;
import org.hydrosoft.host.scene.Convergence;
import org.hydrosoft.host.scene.SceneSource;
import org.hydrosoft.host.scene.Setting;
import org.hydrosoft.kernels.memory.Allowance;
import org.hydrosoft.mpc.Controller;
import org.hydrosoft.mpc.Task;

/** Opens handles. A scene comes from the request or is built in; no name in it is ever looked for on disk. */
record Opening(Limits limits, Compute compute, Handles handles) {
    /** The memory that reading takes, for each byte of a scene's text and of its files. */
    private static final double TEXT_FACTOR = 60;

    private static final double FILE_FACTOR = 4;
    /** An object's sample, with its place in a tree and in the kernels' tables. */
    private static final double SAMPLE_BYTES = 250;

    private static final int MOST_POINTS = 1_000_000;

    static FileNames listFiles(SceneFile file, Call call) {
        call.reserve(bytesToRead(file), "reading the scene");
        SceneSource source = source(file);
        return FileNames.newBuilder()
                .addAllNames(source.fileNames())
                .addAllWantedNames(source.wantedNames())
                .build();
    }

    Opened simulator(OpenRequest request, Call call) {
        Task task = task(request, call);
        keep(request, task, 0, call);
        return register(task, call, Simulator.of(task.scene(), compute), simulator -> simulator);
    }

    Opened simulations(OpenSimulationsRequest request, Call call) {
        int size = request.getSize();
        limits.requireBatch(size);
        Task task = task(request.getOpen(), call);
        Footprint footprint = new Footprint(Model.of(task.scene()));
        keep(request.getOpen(), task, SimulationsCalls.bytesFor(footprint, Math.max(size, 0)), call);
        // The first reset counts this too, but only once the states are there.
        Allowance.current().need((long) (2 * footprint.denseState() * size), "resetting the simulations");
        return register(task, call, Simulator.of(task.scene(), compute), model -> Simulations.of(model, size));
    }

    Opened controller(OpenControllerRequest request, Call call) {
        Task read = task(request.getOpen(), call);
        Task task = read.withSettings(ControllerCalls.settings(read.settings(), request));
        limits.requireBatch(task.settings().samples());
        keep(request.getOpen(), task, new Footprint(Model.of(task.scene())).controller(task.settings()), call);
        Controller controller = Controller.of(task, compute);
        return register(task, call, controller.simulator(), _ -> Observations.configured(controller, request));
    }

    Opened sensor(OpenSensorRequest request, Call call) {
        Task task = task(request.getOpen(), call);
        keep(request.getOpen(), task, SensorCalls.bytesFor(request), call);
        Object sensor = SensorCalls.open(task.scene(), request, call);
        return register(task, call, Simulator.of(task.scene(), compute), _ -> sensor);
    }

    private static void keep(OpenRequest request, Task task, double extra, Call call) {
        double bytes = new Footprint(Model.of(task.scene())).handle(request.getSerializedSize()) + extra;
        call.reserve(request.getSerializedSize(), "the request");
        call.keep(bytes, "the handle");
    }

    private static Opened register(Task task, Call call, Simulator simulator, Function<Simulator, Object> make) {
        try {
            Opened.Builder reply = describe(task, simulator);
            Object content = make.apply(simulator);
            return reply.setHandle(call.register(account -> new Handle(task, simulator, content, account)))
                    .build();
        } catch (RuntimeException | Error failure) {
            simulator.close();
            throw failure;
        }
    }

    /** The task, with the scene that was asked for in place of the planner's. */
    private Task task(OpenRequest request, Call call) {
        handles.requireRoom();
        Task task = Task.of(scene(request.getScene(), call));
        Scene scene = ExpressionCost.applied(request, request.getPlant() ? task.plant() : task.scene());
        String law = request.getModel();
        return task.withScene(law.isEmpty() ? scene : scene.withLaw(Names.parse(ContactLaw.class, "model", law)));
    }

    private static Scene scene(SceneFile file, Call call) {
        double reading = bytesToRead(file);
        call.reserve(reading, "reading the scene");
        SceneSource source = source(file);
        double samples = source.objects().stream()
                .mapToDouble(object -> Math.clamp(object.get("samples").orElse(0, Setting::integer), 0, MOST_POINTS))
                .sum();
        call.reserve(reading + SAMPLE_BYTES * samples, "reading the scene");
        return Scene.parse(source.text(), source.name(), filesOf(file));
    }

    private static double bytesToRead(SceneFile file) {
        return TEXT_FACTOR * file.getText().size() + FILE_FACTOR * file.getSerializedSize();
    }

    private static Map<String, byte[]> filesOf(SceneFile file) {
        Map<String, byte[]> files = new HashMap<>();
        file.getFilesMap().forEach((name, content) -> files.put(name, content.toByteArray()));
        return files;
    }

    private static SceneSource source(SceneFile file) {
        String text = file.getText().isEmpty()
                ? Task.builtInText(file.getName())
                : Text.decode(file.getText().toByteArray());
        return SceneSource.parse(text, file.getName().isEmpty() ? "scene" : file.getName(), filesOf(file));
    }

    private static Opened.Builder describe(Task task, Simulator simulator) {
        Scene scene = simulator.scene();
        return Opened.newBuilder()
                .setBackend(simulator.description())
                .addAllWarnings(scene.warnings())
                .addAllBodyNames(scene.bodies().stream().map(Body::name).toList())
                .addAllObjectNames(
                        scene.objects().stream().map(RigidObject::name).toList())
                .addAllJointNames(scene.jointNames())
                .setJointLimits(Packed.of(scene.joints().stream()
                        .mapToDouble(joint -> joint.limit(scene.dynamics().timeStep()))
                        .toArray()))
                .addAllParameterNames(Model.of(scene).parameterNames())
                .setPointCount(Model.of(scene).rows().longest())
                .setTimeStep(scene.dynamics().timeStep())
                .setMaxResidual(Convergence.MOST_RESIDUAL)
                .setUnconvergedRemedy(Convergence.remedy(scene.dynamics()))
                .setEpisodeSteps(task.steps())
                .setParameters(Packed.of(simulator.parameters()))
                .setLowerLimits(ofEachBody(scene, Body::lowerLimits))
                .setUpperLimits(ofEachBody(scene, Body::upperLimits))
                .setGoal(Packed.of(task.goal().toArray()));
    }

    private static ByteString ofEachBody(Scene scene, Function<Body, double[]> numbers) {
        return Packed.of(scene.bodies().stream()
                .map(numbers)
                .flatMapToDouble(Arrays::stream)
                .toArray());
    }
}
