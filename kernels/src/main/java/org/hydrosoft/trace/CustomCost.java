package org.hydrosoft.trace;

import java.util.Objects;

/** A cost of your own, added to the scene's after every control step. */
@FunctionalInterface
public interface CustomCost {
    /**
     * Traces the cost of one step.
     *
     * @param step the state after the step, and the action that led to it
     * @return the cost
     */
    Real of(Step step);

    /** What a cost can read. Vectors are in world axes, and objects and bodies are numbered in the scene's order. */
    interface Step {
        /** {@return the first object's pose} */
        Frame object();

        /** {@return its goal at this step} */
        Frame goal();

        /** {@return an object's pose} */
        default Frame object(int object) {
            return onlyObject(object).object();
        }

        /** {@return an object's goal at this step, which is the world's origin if it has none} */
        default Frame goal(int object) {
            return onlyObject(object).goal();
        }

        /** {@return a body's force on an object} */
        default Vec3 force(int body, int object) {
            return onlyObject(object).force(body);
        }

        /** {@return a body's torque on an object, about its centre of mass} */
        default Vec3 torque(int body, int object) {
            return onlyObject(object).torque(body);
        }

        /** A step that was written before there were several objects still serves the first. */
        private Step onlyObject(int object) {
            Objects.checkIndex(object, 1);
            return this;
        }

        /** {@return a body's pose} */
        Frame body(int body);

        /** {@return the translation in a body's action} */
        Vec3 translation(int body);

        /** {@return the rotation vector in a body's action} */
        Vec3 rotation(int body);

        /** {@return a body's force on the first object} */
        Vec3 force(int body);

        /** {@return a body's torque on the first object, about the centre of mass} */
        Vec3 torque(int body);

        /** {@return the sum of a body's normal forces on all objects} */
        Real normalForce(int body);

        /** {@return where a joint is} Joints are numbered as in the scene's list of them. */
        default Real jointPosition(int joint) {
            throw new IndexOutOfBoundsException(joint);
        }

        /** {@return the torque or force that a joint's actuator exerts} */
        default Real jointEffort(int joint) {
            throw new IndexOutOfBoundsException(joint);
        }

        /** {@return the change of a joint's target in this step} */
        default Real jointAction(int joint) {
            throw new IndexOutOfBoundsException(joint);
        }

        /** {@return one of the cost's numbers, which can change without recompiling} */
        Real parameter(int index);

        /** {@return whether this is the last step of the horizon} */
        Condition isLast();
    }

    /** A traced pose. */
    interface Frame {
        /** {@return the frame's origin in the world} */
        Vec3 position();

        /** {@return a vector given in this frame's axes, in world axes} */
        Vec3 direction(double x, double y, double z);
    }
}
