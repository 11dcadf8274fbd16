package org.hydrosoft;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.hydrosoft.host.engine.Engines;
import org.hydrosoft.kernels.device.Accelerator;
import org.hydrosoft.kernels.device.DeviceEngine;
import org.hydrosoft.kernels.device.DeviceKernel;
import org.hydrosoft.kernels.device.Dialect;
import org.hydrosoft.kernels.device.KernelClass;
import org.hydrosoft.kernels.device.Layout;

/** Runs the generated device kernels on this JVM, and counts what is asked of it. Its memory starts as NaN. */
public class PlainAccelerator implements Accelerator {
    private final Limits limits;
    int compiles;
    int launches;
    long floatsUp;
    long floatsDown;
    long scriptWordsUp;
    long floatsHeld;
    Layout lastLayout;

    public PlainAccelerator() {
        this(new Limits(256L << 20, 16L << 20, 32 << 10, 256));
    }

    public PlainAccelerator(Limits limits) {
        this.limits = limits;
    }

    static Simulator simulator(Scene scene, DeviceEngine engine) {
        return new Simulator(scene, new Engines.Choice(Backend.TORNADO, engine, Optional.empty()));
    }

    DeviceEngine engine(Layout... layouts) {
        return new DeviceEngine(this, List.of(layouts), System::nanoTime);
    }

    /** Lets a test play a faulty driver. */
    void launch(Runnable kernel, float[] memory) {
        kernel.run();
    }

    @Override
    public String name() {
        return "plain JVM";
    }

    @Override
    public boolean isGpu() {
        return false;
    }

    @Override
    public Limits limits() {
        return limits;
    }

    @Override
    public Dialect dialect() {
        return new PlainDialect();
    }

    @Override
    public DeviceKernel load(KernelClass kernel, int floats, int scriptWords) {
        compiles++;
        floatsHeld += floats;
        return new Loaded(kernel, floats, scriptWords);
    }

    @Override
    public String source(KernelClass kernel) {
        throw new UnsupportedOperationException("the JVM runs bytecode");
    }

    private final class Loaded implements DeviceKernel {
        private final Layout layout;
        private final Method entry;
        private final float[] memory;
        private final int[] script;

        Loaded(KernelClass kernel, int floats, int scriptWords) {
            layout = kernel.layout();
            entry = Arrays.stream(kernel.define().getMethods())
                    .filter(method -> method.getName().equals(KernelClass.ENTRY))
                    .findFirst()
                    .orElseThrow();
            memory = new float[floats];
            Arrays.fill(memory, Float.NaN);
            script = new int[scriptWords];
        }

        @Override
        public void write(int at, float[] floats, int count) {
            floatsUp += count;
            System.arraycopy(floats, 0, memory, at, count);
        }

        @Override
        public void writeScript(int[] words, int count) {
            scriptWordsUp += count;
            System.arraycopy(words, 0, script, 0, count);
        }

        @Override
        public void launch(int[] header, int groups) {
            launches++;
            lastLayout = layout;
            PlainAccelerator.this.launch(() -> run(header, groups), memory);
        }

        private void run(int[] header, int groups) {
            try {
                for (int group = groups - 1; group >= 0; group--) {
                    entry.invoke(null, group, memory, script, header);
                }
            } catch (ReflectiveOperationException e) {
                throw new LinkageError("the kernel failed", e);
            }
        }

        @Override
        public float[] read(int at, int count) {
            floatsDown += count;
            return Arrays.copyOfRange(memory, at, at + count);
        }

        @Override
        public void close() {
            floatsHeld -= memory.length;
        }
    }
}
