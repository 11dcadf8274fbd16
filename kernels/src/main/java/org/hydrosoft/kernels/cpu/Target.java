package org.hydrosoft.kernels.cpu;

import org.hydrosoft.kernels.graph.Stage;
import org.hydrosoft.kernels.schedule.Program;

/** A kind of code that the processor runs. All kinds give the same bits. */
interface Target {
    int lanes();

    StageCode compile(Stage stage);

    /** Returns when all of a program's stages are at full speed. */
    void heat(Program program, int recordSlots);

    /** Brings a program to full speed if that takes no compiling, and says whether it did. */
    default boolean recall(Program program) {
        return false;
    }
}
