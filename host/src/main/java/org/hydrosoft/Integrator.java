package org.hydrosoft;

/** How a substep finds the object's displacement. */
public enum Integrator {
    /** Solves for the displacement that balances the forces after it. Stable at large steps. */
    IMPLICIT,
    /** Takes the displacement from the stored forces. Stiff contact needs very many substeps. */
    EXPLICIT,
    /** The object never moves, as when it is clamped to a force sensor. */
    FIXED
}
