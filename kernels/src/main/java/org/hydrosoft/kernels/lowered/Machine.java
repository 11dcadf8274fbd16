package org.hydrosoft.kernels.lowered;

import org.hydrosoft.kernels.schedule.Port;
import org.hydrosoft.kernels.schedule.Schedule;

/** What a routine asks of a backend, which may do it now or note it for later. Slots are a {@link MemoryMap}'s. */
public interface Machine {
    /** A part of a routine. */
    interface Task {
        void run(Cursor cursor, Machine machine);
    }

    /** Does the operation that has this number in {@link Routine#operations()}. */
    void perform(int operation, Cursor cursor);

    /** Reads from a port that the job binds. */
    void read(Port port, int at, int slot, int count, boolean adds);

    /** Writes to a port that the job binds. */
    void write(Port port, int at, int slot, int count);

    void clear(int slot, int count);

    void copy(int fromSlot, int toSlot, int count);

    /** As {@link Schedule.While}. */
    void whileRaised(int flagSlot, Task body, Cursor cursor);

    /** As {@link Schedule.If}. */
    void ifRaised(int flagSlot, Task body, Cursor cursor);
}
