package org.hydrosoft;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.hydrosoft.host.engine.Engines;
import org.hydrosoft.kernels.bytecode.KernelClass;
import org.hydrosoft.kernels.bytecode.PlainDialect;
import org.hydrosoft.kernels.code.KernelCode;
import org.hydrosoft.kernels.code.OpenClPrinter;
import org.hydrosoft.kernels.cpu.CpuEngine;
import org.hydrosoft.kernels.device.Accelerator;
import org.hydrosoft.kernels.device.DeviceEngine;
import org.hydrosoft.kernels.device.Layout;
import org.hydrosoft.kernels.device.LoadedProgram;

/** Runs the generated device kernels on this JVM, and counts what is asked of it. Its memory starts as NaN. */
public class PlainAccelerator implements Accelerator {
    public static final int LOCAL_BYTES = 48 << 10;

    private final Limits limits;
    int computeUnits = 16;
    boolean hasTeamSums;
    int compiles;
    int launches;
    long floatsUp;
    long floatsDown;
    long scriptWordsUp;
    long floatsHeld;
    int scripts;
    int lastWords;
    int lastGroups;
    private KernelCode lastKernel;

    public PlainAccelerator() {
        this(new Limits(256L << 20, 64L << 20, 256, LOCAL_BYTES));
    }

    public PlainAccelerator(Limits limits) {
        this.limits = limits;
    }

    static Simulator simulator(Scene scene, DeviceEngine engine) {
        return new Simulator(
                scene,
                new Engines.Choice(
                        Backend.valueOf(engine.device().backend().toUpperCase(Locale.ROOT)), engine, Optional.empty()));
    }

    /** Its clock stands still, so that how launches are cut does not depend on the machine. */
    DeviceEngine engine(Layout... layouts) {
        return new DeviceEngine(this, List.of(layouts), () -> 0, CpuEngine::runOnce);
    }

    Layout lastLayout() {
        return lastKernel.threads() == Layout.WIDE.threads ? Layout.WIDE : Layout.THREAD;
    }

    String lastSource() {
        return OpenClPrinter.print(lastKernel);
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
    public int computeUnits() {
        return computeUnits;
    }

    @Override
    public boolean mayHaveTeamSums() {
        return hasTeamSums;
    }

    @Override
    public String backend() {
        return "tornado";
    }

    @Override
    public boolean compilesForEachMemory() {
        return true;
    }

    @Override
    public LoadedProgram load(List<KernelCode> kernels, int floats, int scriptWords) {
        compiles++;
        floatsHeld += floats;
        return new Loaded(kernels, floats, scriptWords);
    }

    @Override
    public String source(KernelCode kernel) {
        throw new UnsupportedOperationException("the JVM runs bytecode");
    }

    private static Method entryOf(KernelCode kernel) {
        return Arrays.stream(
                        new KernelClass(kernel, new PlainDialect()).define().getMethods())
                .filter(method -> method.getName().equals(kernel.name()))
                .findFirst()
                .orElseThrow();
    }

    private final class Loaded implements LoadedProgram {
        private final List<KernelCode> kernels;
        private final List<Method> entries;
        private final float[] memory;
        private final int[] script;

        Loaded(List<KernelCode> kernels, int floats, int scriptWords) {
            this.kernels = kernels;
            entries = kernels.stream().map(PlainAccelerator::entryOf).toList();
            memory = new float[floats];
            Arrays.fill(memory, Float.NaN);
            script = new int[scriptWords];
        }

        @Override
        public void write(int at, float[] floats) {
            floatsUp += floats.length;
            System.arraycopy(floats, 0, memory, at, floats.length);
        }

        @Override
        public void writeScript(int[] words) {
            scripts++;
            scriptWordsUp += words.length;
            System.arraycopy(words, 0, script, 0, words.length);
        }

        @Override
        public void launch(int kernel, int[] header, int groups) {
            launches++;
            lastKernel = kernels.get(kernel);
            lastWords = header[1] - header[0];
            lastGroups = groups;
            PlainAccelerator.this.launch(() -> run(entries.get(kernel), header, groups), memory);
        }

        private void run(Method entry, int[] header, int groups) {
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
