package org.hydrosoft.kernels.schedule;

import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.hydrosoft.kernels.graph.Address;
import org.hydrosoft.kernels.memory.Allowance;
import org.jspecify.annotations.Nullable;

/** One run of a program over a batch: its registers, and the arrays bound to its ports. Outputs start as zeros. */
public final class Job {
    /**
     * An array in which trajectory i's run starts at i · stride. With a stride of 0 they all read the same run.
     *
     * @param kept if there are any, the array is theirs, and each trajectory has a row of it
     */
    @SuppressWarnings("ArrayRecordComponent") // A view of the caller's array; it is never compared.
    public record Binding(float[] data, int stride, KeptRuns.@Nullable Rows kept) {
        public int startOf(int trajectory) {
            return (kept == null ? trajectory : kept.numbers()[trajectory]) * stride;
        }
    }

    private final Program program;
    private final Geometry geometry;
    private final int size;
    private final BooleanSupplier cancelled;
    private final Allowance allowance = Allowance.current();
    private long arrayBytes;
    private @Nullable DrawnActions drawn;
    private int[] registers = new int[RobotTable.HEADER_END];
    private final @Nullable Binding[] bindings = new Binding[Port.COUNT];

    public Job(Program program, Geometry geometry, int size, BooleanSupplier cancelled) {
        this.program = program;
        this.geometry = geometry;
        this.size = size;
        this.cancelled = cancelled;
    }

    public Program program() {
        return program;
    }

    public Geometry geometry() {
        return geometry;
    }

    /** The number of trajectories. */
    public int size() {
        return size;
    }

    public void set(Register register, int value) {
        register.set(registers, value);
    }

    public void set(Register register, boolean value) {
        set(register, value ? 1 : 0);
    }

    public void set(RobotTable table, int[] rows) {
        registers = table.appendedTo(registers, rows);
    }

    /** Takes the registers and the tables of another job. */
    public void setAs(Job other) {
        registers = other.registers.clone();
    }

    public int get(Index index) {
        return index.evaluate(registers);
    }

    /** The registers as each trajectory starts with them. Do not change it. */
    public int[] registers() {
        return registers;
    }

    /** Counts an array that is about to be made for this job. */
    public void countArray(long bytes, String what) {
        allowance.need(arrayBytes + bytes, what);
        arrayBytes += bytes;
    }

    /** Counts what a backend takes in all while it runs this job. Any thread may call it. */
    public void countWorkspaces(long bytes) {
        allowance.need(arrayBytes + bytes, "simulating the pairs that touch");
    }

    /** The bytes of heap that a backend may plan on. */
    public long room() {
        return allowance.room(arrayBytes);
    }

    public void bind(Port port, float[] data, int stride) {
        bindings[port.index()] = new Binding(data, stride, null);
    }

    /** A job may use one {@link KeptRuns}, and must not write a row that it reads. */
    public void bind(Port port, KeptRuns.Rows rows) {
        bindings[port.index()] = new Binding(rows.runs().data, rows.runs().length(), rows);
    }

    /** In place of an array of actions. */
    public void bind(@Nullable DrawnActions actions) {
        drawn = actions;
    }

    public @Nullable DrawnActions drawn() {
        return drawn;
    }

    /** For a backend that uses the arrays themselves: works out any drawn actions. */
    public void drawOnHost() {
        if (drawn != null) {
            countArray((long) size * drawn.length() * Float.BYTES, "the actions of " + size + " candidates");
            bind(Channel.ACTIONS.port(), drawn.actions(0, size), drawn.length());
            drawn = null;
        }
    }

    public boolean isBound(Port port) {
        return binding(port) != null || (drawn != null && port.equals(Channel.ACTIONS.port()));
    }

    /** The kept runs that any port is bound to. */
    public @Nullable KeptRuns keptRuns() {
        for (Binding binding : bindings) {
            if (binding != null && binding.kept() != null) {
                return binding.kept().runs();
            }
        }
        return null;
    }

    /** For a backend that uses the arrays themselves: makes kept inputs current, and kept outputs zeros. */
    public void bringKeptRunsHome() {
        for (Channel channel : Channel.values()) {
            Binding binding = binding(channel.port());
            if (binding != null && binding.kept() != null) {
                binding.kept().runs().bringHome(binding.kept().numbers(), channel.isInput());
            }
        }
    }

    public @Nullable Binding binding(Port port) {
        return bindings[port.index()];
    }

    /** The slots in one version of a trajectory's forces. */
    public long forceSlots() {
        return (long) geometry.pointCount() * Address.FORCE;
    }

    /** Chooses the reverse pass's segments for a budget of slots a trajectory. A backend does this before it runs. */
    public void fitTape(long budgetSlots) {
        set(Register.SEGMENT_TICKS, program.segmentTicks(registers, forceSlots(), budgetSlots));
    }

    public boolean isCancelled() {
        return cancelled.getAsBoolean();
    }

    public void stopIfCancelled() {
        if (isCancelled()) {
            throw new CancellationException("the rollout was cancelled");
        }
    }
}
