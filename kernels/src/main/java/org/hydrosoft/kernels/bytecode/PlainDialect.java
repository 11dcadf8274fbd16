package org.hydrosoft.kernels.bytecode;

import static java.lang.constant.ConstantDescs.CD_double;
import static java.lang.constant.ConstantDescs.CD_float;
import static java.lang.constant.ConstantDescs.CD_int;
import static java.lang.constant.ConstantDescs.CD_void;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.TypeKind;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.List;
import org.hydrosoft.kernels.code.Expression;
import org.hydrosoft.kernels.code.KernelCode;
import org.hydrosoft.kernels.code.Statement;

/** Device kernels over plain arrays. One call is a work-group, whose threads take turns between barriers. */
public record PlainDialect() implements Dialect {
    @Override
    public ClassDesc context() {
        return CD_int;
    }

    @Override
    public ClassDesc array(TypeKind element) {
        return element.upperBound().arrayType();
    }

    @Override
    public void load(CodeBuilder code, TypeKind element) {
        code.arrayLoad(element);
    }

    @Override
    public void storeFloat(CodeBuilder code) {
        code.fastore();
    }

    @Override
    public void call(CodeBuilder code, String function) {
        if (function.equals("abs")) {
            code.invokestatic(ClassDesc.of("java.lang.Math"), function, MethodTypeDesc.of(CD_float, CD_float));
            return;
        }
        code.f2d()
                .invokestatic(ClassDesc.of("java.lang.Math"), function, MethodTypeDesc.of(CD_double, CD_double))
                .d2f();
    }

    @Override
    public void allocateLocal(CodeBuilder code, TypeKind element, int length) {
        code.loadConstant(length).newarray(element);
        if (element == TypeKind.FLOAT) {
            // So that code which counts on zeros fails.
            code.dup()
                    .loadConstant(Float.NaN)
                    .invokestatic(
                            ClassDesc.of("java.util.Arrays"),
                            "fill",
                            MethodTypeDesc.of(CD_void, CD_float.arrayType(), CD_float));
        }
    }

    /** The members come one by one, and the last is first. */
    @Override
    public void sumOverTeam(CodeBuilder code, Statement.TeamSum sum, Printer printer) {
        Expression soFar = sum.member().below(KernelCode.TEAM - 1).choose(sum.target(), Expression.literal(0f));
        printer.print(List.of(new Statement.Store(sum.target(), soFar.plus(sum.share()))));
    }

    @Override
    public void group(CodeBuilder code) {
        code.iload(0);
    }

    /** Last thread first, so that code which counts on the first one being early fails. */
    @Override
    public void eachThread(CodeBuilder code, int threads, int variable, Runnable body) {
        code.loadConstant(threads - 1).istore(variable);
        Label next = code.newBoundLabel();
        body.run();
        code.iinc(variable, -1).iload(variable).ifge(next);
    }

    @Override
    public void barrier(CodeBuilder code) {}
}
