import org.jspecify.annotations.NullMarked;

/** The physics, written once over a traced scalar, and the compiler that turns it into kernels. */
@NullMarked
module org.hydrosoft.kernels {
    requires static transitive org.jspecify;

    exports org.hydrosoft.trace;
}
