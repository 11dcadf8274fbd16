import org.jspecify.annotations.NullMarked;

/** Planners, a controller for live loops, and tasks. */
@NullMarked
module org.hydrosoft.mpc {
    requires transitive org.hydrosoft.host;
    requires hipparchus.core;

    exports org.hydrosoft.mpc;
}
