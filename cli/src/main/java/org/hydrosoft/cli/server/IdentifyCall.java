package org.hydrosoft.cli.server;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.hydrosoft.Compute;
import org.hydrosoft.ContactLaw;
import org.hydrosoft.InvalidInputException;
import org.hydrosoft.RigidObject;
import org.hydrosoft.Scene;
import org.hydrosoft.WrenchConvention;
import org.hydrosoft.cli.server.v1.Identified;
import org.hydrosoft.cli.server.v1.IdentifyRequest;
import org.hydrosoft.host.identify.Fitting;
import org.hydrosoft.host.identify.Identification;
import org.hydrosoft.host.identify.LogFiles;
import org.hydrosoft.host.identify.LogFormat;
import org.hydrosoft.host.identify.Material;
import org.hydrosoft.host.identify.Recording;
import org.hydrosoft.host.identify.Rig;
import org.hydrosoft.host.identify.WrenchLog;
import org.hydrosoft.host.io.Names;
import org.hydrosoft.host.io.Require;
import org.hydrosoft.host.io.WriteFailures;
import org.jspecify.annotations.Nullable;

/** Identification. The readers take files, so the logs pass through a folder of the call's own, under names of its own. */
final class IdentifyCall {
    /** For each byte of the logs, as they are read and fitted. The fit's rollouts count their own memory. */
    private static final double LOG_FACTOR = 4;

    private IdentifyCall() {}

    static Identified answer(IdentifyRequest request, Call call, Compute compute) {
        Handle handle = call.use(request.getHandle());
        call.reserve(LOG_FACTOR * request.getSerializedSize(), "the logs");
        Scene scene = handle.simulator().scene();
        Rig rig = new Rig(
                scene,
                Rig.sensorOf(scene, request.getBody().isEmpty() ? null : request.getBody()),
                ContactLaw.NH,
                compute,
                call::isCancelled);
        Fitting fitting = new Fitting(
                rig,
                request.hasDelay() ? OptionalDouble.of(request.getDelay()) : OptionalDouble.empty(),
                request.getFitObjectPose());
        try (Copies copies = new Copies()) {
            try {
                List<Path> files = new ArrayList<>();
                for (IdentifyRequest.Log log : request.getLogsList()) {
                    files.add(copies.add(log));
                }
                List<Recording> logs = fitting.prepared(
                        new LogFiles(rig.body(), scene.bodies().size(), format(request)).read(files), _ -> {});
                Identification found = fitting.fit(logs);
                return reply(found, logs)
                        .addAllWarnings(
                                found.warnings().stream().map(copies::renamed).toList())
                        .build();
            } catch (InvalidInputException refusal) {
                throw new InvalidInputException(copies.renamed(String.valueOf(refusal.getMessage())), refusal);
            }
        } catch (IOException failure) {
            Path temporary = Path.of(System.getProperty("java.io.tmpdir"));
            throw Refusals.exhausted("the server has nowhere to keep the logs: "
                    + WriteFailures.of(temporary, failure).getMessage());
        }
    }

    private static LogFormat format(IdentifyRequest request) {
        return LogFormat.of(
                request.getColumnsMap(),
                request.getQuaternions().isEmpty() ? "wxyz" : request.getQuaternions(),
                choice(WrenchConvention.Axes.class, "wrench_axes", request.getWrenchAxes()),
                choice(WrenchConvention.Side.class, "wrench_on", request.getWrenchOn()),
                choice(WrenchConvention.Pivot.class, "torque_about", request.getTorqueAbout()),
                request.getWrenchMount().isEmpty() ? null : Packed.doubles(request.getWrenchMount(), "wrench_mount"));
    }

    private static <E extends Enum<E>> @Nullable E choice(Class<E> type, String what, String name) {
        return name.isEmpty() ? null : Names.parse(type, what, name);
    }

    private static Identified.Builder reply(Identification found, List<Recording> logs) {
        Material material = found.fit().material();
        Identified.Builder reply = Identified.newBuilder()
                .setNormalStiffness(material.normalStiffness())
                .setShearStiffness(material.shearStiffness())
                .setFriction(material.friction())
                .setBias(Packed.of(found.fit().bias()))
                .setDelay(found.delay())
                .setObjectPoses(Packed.of(found.fit().rig().scene().objects().stream()
                        .map(RigidObject::pose)
                        .toList()))
                .setForceRmse(found.fit().forceError(found.aligned(logs)));
        found.errors().forEach((parameter, error) -> reply.putRelativeErrors(parameter.key(), error));
        return reply;
    }

    private static final class Copies implements Closeable {
        private final Path folder;
        private final Map<Path, String> names = new HashMap<>();

        Copies() throws IOException {
            folder = Files.createTempDirectory("hydrosoft-logs");
        }

        Path add(IdentifyRequest.Log log) throws IOException {
            Path file = folder.resolve(
                    Require.between("the number of logs", names.size() + 1, 1, 2 * WrenchLog.MOST_LOGS) + ".log");
            names.put(file, log.getName());
            try (OutputStream out = Files.newOutputStream(file)) {
                log.getContent().writeTo(out);
            }
            return file;
        }

        String renamed(String message) {
            String text = message;
            for (Map.Entry<Path, String> name : names.entrySet()) {
                text = text.replace(name.getKey().toString(), name.getValue());
            }
            return text;
        }

        @Override
        public void close() throws IOException {
            for (Path file : names.keySet()) {
                Files.deleteIfExists(file);
            }
            Files.delete(folder);
        }
    }
}
