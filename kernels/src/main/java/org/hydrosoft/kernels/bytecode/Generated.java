package org.hydrosoft.kernels.bytecode;

/**
 * Lends its name to every generated kernel, each of which has a class loader of its own. TornadoVM looks for
 * annotations in a class file of the kernel's name on the class path, and fails if there is none.
 */
final class Generated {
    private Generated() {}
}
