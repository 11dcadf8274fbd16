package org.hydrosoft.kernels.bytecode;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.util.List;
import org.hydrosoft.kernels.code.Expression;
import org.hydrosoft.kernels.code.Statement;

/** How a kernel's bytecode reaches memory and its fellow threads. Operands and results are on the stack. */
public interface Dialect {
    /** Prints into the same method. */
    interface Printer {
        void print(List<Statement> body);

        void push(Expression expression);

        /** Gives a variable the value that some code pushes. */
        void assign(Expression.Variable variable, Runnable value);
    }
    /** The type of the kernel's first parameter, which tells a thread where it is. */
    ClassDesc context();

    /** The type of an array of floats or ints in global memory. */
    ClassDesc array(TypeKind element);

    void load(CodeBuilder code, TypeKind element);

    void storeFloat(CodeBuilder code);

    /** A function of one float that {@link Math} has too. */
    void call(CodeBuilder code, String function);

    /** Pushes the work-group's array of floats or ints, given its length. */
    void allocateLocal(CodeBuilder code, TypeKind element, int length);

    /** Does a team's sum, with a printer of plain statements. */
    void sumOverTeam(CodeBuilder code, Statement.TeamSum sum, Printer printer);

    /** Pushes the number of the work-group. */
    void group(CodeBuilder code);

    /** Has every thread of the work-group run the body, with its number in a local variable. */
    void eachThread(CodeBuilder code, int threads, int variable, Runnable body);

    /** Makes what each thread has written visible to the others. */
    void barrier(CodeBuilder code);
}
