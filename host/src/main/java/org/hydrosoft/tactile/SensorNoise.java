package org.hydrosoft.tactile;

import org.hydrosoft.host.io.Require;

/** The standard deviations of a robot's sensors, on each axis, by which an estimator weighs them. Immutable. */
public final class SensorNoise {
    /** A good tracker, marker camera and force sensor. */
    public static final SensorNoise DEFAULT = new SensorNoise(2e-4, 4e-3, 1e-4, 0.05, 0.002);

    private final double position;
    private final double rotation;
    private final double marker;
    private final double force;
    private final double torque;

    private SensorNoise(double position, double rotation, double marker, double force, double torque) {
        this.position = Require.between("the position noise (in metres)", position, 0, 0.01);
        this.rotation = Require.between("the rotation noise (in radians)", rotation, 0, 0.2);
        this.marker = Require.between("the marker noise (in metres)", marker, 0, 0.01);
        this.force = Require.between("the force noise (in newtons)", force, 0, 1000);
        this.torque = Require.between("the torque noise (in N m)", torque, 0, 1000);
    }

    /** {@return that of an object's position, in metres; 0.0002 by default} */
    public double position() {
        return position;
    }

    /** {@return that of its orientation, in radians; 0.004 by default} */
    public double rotation() {
        return rotation;
    }

    /** {@return that of a marker, in metres; 0.0001 by default} */
    public double marker() {
        return marker;
    }

    /** {@return that of a force, or of a sliding joint's effort, in newtons; 0.05 by default} */
    public double force() {
        return force;
    }

    /** {@return that of a torque, or of a turning joint's effort, in N m; 0.002 by default} */
    public double torque() {
        return torque;
    }

    /** {@return a copy with another position noise, up to 0.01} */
    public SensorNoise withPosition(double metres) {
        return new SensorNoise(metres, rotation, marker, force, torque);
    }

    /** {@return a copy with another rotation noise, up to 0.2} */
    public SensorNoise withRotation(double radians) {
        return new SensorNoise(position, radians, marker, force, torque);
    }

    /** {@return a copy with another marker noise, up to 0.01} */
    public SensorNoise withMarker(double metres) {
        return new SensorNoise(position, rotation, metres, force, torque);
    }

    /** {@return a copy with another force noise} */
    public SensorNoise withForce(double newtons) {
        return new SensorNoise(position, rotation, marker, newtons, torque);
    }

    /** {@return a copy with another torque noise} */
    public SensorNoise withTorque(double newtonMetres) {
        return new SensorNoise(position, rotation, marker, force, newtonMetres);
    }
}
