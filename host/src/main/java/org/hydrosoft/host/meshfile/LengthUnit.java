package org.hydrosoft.host.meshfile;

/** The units that a file's lengths may be in. */
public enum LengthUnit {
    M(1),
    CM(0.01),
    MM(0.001),
    IN(0.0254);

    private final double metres;

    LengthUnit(double metres) {
        this.metres = metres;
    }

    /** {@return one unit, in metres} */
    public double metres() {
        return metres;
    }
}
