package org.hydrosoft.kernels.cpu;

import java.lang.foreign.SymbolLookup;
import java.util.List;
import java.util.Optional;
import org.hydrosoft.kernels.graph.RefusalException;

/** Turns C into loaded libraries, and keeps them for later processes. A library stays loaded while its symbols are held. */
public interface Toolchain {
    /**
     * The library of a source and some flags. One that is not kept is built, if that is asked for.
     *
     * @throws RefusalException with the compiler's own words, if it fails
     */
    Optional<SymbolLookup> library(String source, List<String> flags, boolean builds);
}
