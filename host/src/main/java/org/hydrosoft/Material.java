package org.hydrosoft;

import org.hydrosoft.host.io.Require;
import org.hydrosoft.kernels.physics.Rigidity;

/**
 * How stiff a body or an object is where it touches. Friction is given apart from it.
 *
 * @param normalStiffness E, the pressure gained with depth, in Pa/m
 * @param shearStiffness K, the shear stress gained with tangential motion, in Pa/m
 */
public record Material(double normalStiffness, double shearStiffness) {
    private static final double GELSIGHT_MINI_STIFFNESS = 2.73e8;

    /** The Poisson's ratio of a gel or a rubber, which keeps its volume. */
    private static final double INCOMPRESSIBLE = 0.5;

    /** Metal, wood or hard plastic: stiff enough that what it gives does not matter. */
    public static final Material RIGID = new Material(Rigidity.STIFFNESS, Rigidity.STIFFNESS / 2);

    /** The gel of a GelSight Mini. E is fitted to measured forces; K is that of any gel, and was not measured. */
    public static final Material GELSIGHT_MINI = withPoissonRatio(GELSIGHT_MINI_STIFFNESS, INCOMPRESSIBLE);

    /** Checks the two stiffnesses. */
    public Material {
        Require.normalStiffness(normalStiffness);
        Require.shearStiffness(shearStiffness);
    }

    /** {@return a {@linkplain #layer(double, double, double) layer} of gel or rubber, whose Poisson's ratio is 0.5} */
    public static Material layer(double youngsModulus, double thickness) {
        return layer(youngsModulus, thickness, INCOMPRESSIBLE);
    }

    /**
     * An elastic layer on a hard backing. E is its Young's modulus over its thickness, and K is its shear modulus over
     * its thickness.
     *
     * @param youngsModulus in Pa
     * @param thickness in metres
     * @param poissonRatio from 0 to 0.5
     * @return the material
     */
    public static Material layer(double youngsModulus, double thickness, double poissonRatio) {
        double stiffness = Require.between("youngs_modulus (in Pa)", youngsModulus, 1e-2, 1e13)
                / Require.length("thickness", thickness);
        if (stiffness > Require.STIFFEST) {
            throw new InvalidInputException("youngs_modulus over thickness must be at most "
                    + Require.text(Require.STIFFEST) + " Pa/m, but is " + Require.text(stiffness)
                    + ": use the material 'rigid' for anything so stiff");
        }
        return withPoissonRatio(stiffness, Require.between("poisson_ratio", poissonRatio, 0, INCOMPRESSIBLE));
    }

    private static Material withPoissonRatio(double normalStiffness, double ratio) {
        return new Material(normalStiffness, normalStiffness / (2 * (1 + ratio)));
    }
}
