import org.jspecify.annotations.NullMarked;

/** Scenes, geometry and the batched simulator. */
@NullMarked
module org.hydrosoft.host {
    requires transitive org.hydrosoft.kernels;

    exports org.hydrosoft;
}
