package org.hydrosoft.host.engine;

import org.hydrosoft.kernels.schedule.Engine;
import org.hydrosoft.kernels.schedule.Job;

/**
 * What {@code auto} makes of a GPU. One that is not full takes about as long for any batch, so small ones go to the CPU.
 *
 * @param fewestOnGpu trajectories
 */
public record GpuAndCpu(Engine gpu, Engine cpu, int fewestOnGpu) implements Engine {
    @Override
    public String description() {
        return gpu.description();
    }

    @Override
    public int lanes() {
        return gpu.lanes();
    }

    @Override
    public void warmUp(Job sample) {
        cpu.warmUp(sample);
        gpu.warmUp(sample);
    }

    @Override
    public void run(Job job) {
        (job.size() < fewestOnGpu ? cpu : gpu).run(job);
    }

    @Override
    public void close() {
        try (cpu) {
            gpu.close();
        }
    }
}
