package org.hydrosoft.kernels.device;

import java.util.Arrays;
import java.util.List;
import org.hydrosoft.kernels.schedule.Geometry;
import org.hydrosoft.kernels.schedule.Job;
import org.jspecify.annotations.Nullable;

/** A kernel on a device, which remembers what it holds so that only a job's inputs go up. Not thread-safe. */
final class Resident implements AutoCloseable {
    /** All that a script depends on, besides the geometry. */
    private record Shape(List<Integer> registers, List<Run> inputs, List<Run> outputs) {}

    private final KernelClass code;
    private final DeviceKernel kernel;
    private final int floats;
    private @Nullable Geometry geometry;
    private @Nullable Shape scripted;
    private int calls;
    private int launches;

    Resident(Accelerator device, KernelClass code, int floats) {
        this.code = code;
        this.floats = floats;
        kernel = device.load(code, floats, Script.MOST_CALLS * Script.WORDS);
    }

    int floats() {
        return floats;
    }

    /** Runs a job of which at least one work-group fits. */
    @SuppressWarnings("ReferenceEquality") // A geometry is its identity.
    void run(Job job) {
        if (job.geometry() != geometry) {
            scripted = null;
            geometry = job.geometry();
            new Constants(geometry).upload(kernel);
        }
        int most = Chunk.mostIn(floats, job, code.layout());
        for (int first = 0, size; first < job.size(); first += size) {
            job.stopIfCancelled();
            size = Math.min(most, job.size() - first);
            Chunk chunk = new Chunk(job, code.layout(), first, size);
            chunk.upload(kernel);
            launch(job, chunk);
            chunk.download(kernel, launches);
        }
    }

    private void launch(Job job, Chunk chunk) {
        Shape shape = new Shape(Arrays.stream(job.registers()).boxed().toList(), Run.inputsOf(job), Run.outputsOf(job));
        if (shape.equals(scripted)) {
            launches = 1;
            chunk.launch(kernel, calls);
            return;
        }
        scripted = null;
        launches = 0;
        Script.unroll(job, code, (words, count) -> {
            kernel.writeScript(words, count * Script.WORDS);
            calls = count;
            launches++;
            chunk.launch(kernel, count);
        });
        scripted = launches == 1 ? shape : null;
    }

    @Override
    public void close() {
        kernel.close();
    }
}
