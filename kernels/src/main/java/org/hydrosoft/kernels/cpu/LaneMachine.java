package org.hydrosoft.kernels.cpu;

import static org.hydrosoft.kernels.cpu.Workspace.RECORDS;

import org.hydrosoft.kernels.lowered.Cursor;
import org.hydrosoft.kernels.lowered.Machine;
import org.hydrosoft.kernels.schedule.Job;
import org.hydrosoft.kernels.schedule.Port;

/** Does what a routine asks at once, for all the lanes of a workspace. */
final class LaneMachine implements Machine {
    private final Job job;
    private final Workspace workspace;
    private final Runner.Operation[] operations;

    LaneMachine(Job job, Workspace workspace, Runner.Operation[] operations) {
        this.job = job;
        this.workspace = workspace;
        this.operations = operations;
    }

    @Override
    public void perform(int operation, Cursor cursor) {
        workspace.selectBody(cursor);
        operations[operation].run(job, workspace, cursor);
    }

    @Override
    public void read(Port port, int at, int slot, int count, boolean adds) {
        Transfers.read(job, port, at, workspace, RECORDS + slot, count, adds);
    }

    @Override
    public void write(Port port, int at, int slot, int count) {
        Transfers.write(job, port, at, workspace, RECORDS + slot, count);
    }

    @Override
    public void clear(int slot, int count) {
        workspace.clear(RECORDS + slot, count);
    }

    @Override
    public void copy(int fromSlot, int toSlot, int count) {
        workspace.copy(RECORDS + fromSlot, RECORDS + toSlot, count);
    }

    @Override
    public void whileRaised(int flagSlot, Task body, Cursor cursor) {
        while (workspace.isRaisedInAnyLane(RECORDS + flagSlot)) {
            body.run(cursor, this);
        }
    }

    @Override
    public void ifRaised(int flagSlot, Task body, Cursor cursor) {
        if (workspace.isRaisedInAnyLane(RECORDS + flagSlot)) {
            body.run(cursor, this);
        }
    }
}
