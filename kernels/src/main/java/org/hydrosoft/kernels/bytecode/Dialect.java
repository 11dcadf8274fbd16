package org.hydrosoft.kernels.bytecode;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;

/** How a kernel's bytecode reaches memory and its fellow threads. Operands and results are on the stack. */
public interface Dialect {
    /** The type of the kernel's first parameter, which tells a thread where it is. */
    ClassDesc context();

    /** The type of an array of floats or ints in global memory. */
    ClassDesc array(TypeKind element);

    void load(CodeBuilder code, TypeKind element);

    void storeFloat(CodeBuilder code);

    /** A function of one float that {@link Math} has too. */
    void call(CodeBuilder code, String function);

    /** Pushes the number of the work-group. */
    void group(CodeBuilder code);

    /** Has every thread of the work-group run the body, with its number in a local variable. */
    void eachThread(CodeBuilder code, int threads, int variable, Runnable body);

    /** Makes what each thread has written visible to the others. */
    void barrier(CodeBuilder code);
}
