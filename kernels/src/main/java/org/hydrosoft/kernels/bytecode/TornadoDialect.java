package org.hydrosoft.kernels.bytecode;

import static java.lang.constant.ConstantDescs.CD_Integer;
import static java.lang.constant.ConstantDescs.CD_float;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_void;
import static java.lang.constant.ConstantDescs.MTD_void;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import org.hydrosoft.kernels.code.Block;
import org.hydrosoft.kernels.code.Expression;
import org.hydrosoft.kernels.code.Statement;

/** TornadoVM's kernel API. */
public record TornadoDialect() implements Dialect {
    private static final String API = "uk.ac.manchester.tornado.api";

    @Override
    public ClassDesc context() {
        return ClassDesc.of(API, "KernelContext");
    }

    @Override
    public ClassDesc array(TypeKind element) {
        return ClassDesc.of(API + ".types.arrays", element == TypeKind.FLOAT ? "FloatArray" : "IntArray");
    }

    @Override
    public void load(CodeBuilder code, TypeKind element) {
        code.invokevirtual(array(element), "get", MethodTypeDesc.of(element.upperBound(), CD_int));
    }

    @Override
    public void storeFloat(CodeBuilder code) {
        code.invokevirtual(array(TypeKind.FLOAT), "set", MethodTypeDesc.of(CD_void, CD_int, CD_float));
    }

    @Override
    public void call(CodeBuilder code, String function) {
        code.invokestatic(ClassDesc.of(API + ".math", "TornadoMath"), function, MethodTypeDesc.of(CD_float, CD_float));
    }

    @Override
    public void allocateLocal(CodeBuilder code, TypeKind element, int length) {
        String name = element == TypeKind.FLOAT ? "allocateFloatLocalArray" : "allocateIntLocalArray";
        code.aload(0)
                .loadConstant(length)
                .invokevirtual(
                        context(), name, MethodTypeDesc.of(element.upperBound().arrayType(), CD_int));
    }

    @Override
    public void sumOverTeam(CodeBuilder code, Statement.TeamSum sum, Printer printer) {
        Expression.Variable total = new Expression.Variable("team_sum", Expression.Type.FLOAT);
        printer.assign(total, () -> {
            code.aload(0);
            printer.push(sum.share());
            code.invokevirtual(context(), "simdSum", MethodTypeDesc.of(CD_float, CD_float));
        });
        printer.print(Block.of(out -> out.when(sum.member().below(1), first -> first.store(sum.target(), total))));
    }

    @Override
    public void group(CodeBuilder code) {
        position(code, "groupIdx");
    }

    @Override
    public void eachThread(CodeBuilder code, int threads, int variable, Runnable body) {
        position(code, "localIdx");
        code.istore(variable);
        body.run();
    }

    @Override
    public void barrier(CodeBuilder code) {
        // Each is a fence for one kind of memory.
        code.aload(0).invokevirtual(context(), "localBarrier", MTD_void);
        code.aload(0).invokevirtual(context(), "globalBarrier", MTD_void);
    }

    private void position(CodeBuilder code, String field) {
        code.aload(0)
                .getfield(context(), field, CD_Integer)
                .invokevirtual(CD_Integer, "intValue", MethodTypeDesc.of(CD_int));
    }
}
