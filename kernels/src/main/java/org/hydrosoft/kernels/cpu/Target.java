package org.hydrosoft.kernels.cpu;

import org.hydrosoft.kernels.graph.Stage;
import org.hydrosoft.kernels.schedule.Program;
import org.jspecify.annotations.Nullable;

/** A kind of code that the processor runs. All kinds give the same bits. */
interface Target {
    int lanes();

    StageCode compile(Stage stage);

    /** Returns when all of a program's stages are at full speed. */
    void heat(Program program, int recordSlots);

    /** For a routine whose operations it has compiled. */
    default Playlist.@Nullable Shortcut shortcut(Runner.Operation[] operations) {
        return null;
    }

    /** Brings a program to full speed if that takes no compiling, and says whether it did. */
    default boolean recall(Program program) {
        return false;
    }
}
