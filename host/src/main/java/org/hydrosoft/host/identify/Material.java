package org.hydrosoft.host.identify;

import org.hydrosoft.Body;

/** A body's E, K and friction. */
public record Material(double normalStiffness, double shearStiffness, double friction) {
    static final Material ANY = new Material(1e6, 5e5, 1);

    public static Material of(Body body) {
        return new Material(body.normalStiffness(), body.shearStiffness(), body.friction());
    }

    /** From its place among a simulator's parameters. */
    public static Material among(float[] parameters, int at) {
        return new Material(parameters[at], parameters[at + 1], parameters[at + 2]);
    }

    public double get(Parameter parameter) {
        return switch (parameter) {
            case NORMAL_STIFFNESS -> normalStiffness;
            case SHEAR_STIFFNESS -> shearStiffness;
            case FRICTION -> friction;
        };
    }

    Material with(Parameter parameter, double value) {
        return switch (parameter) {
            case NORMAL_STIFFNESS -> new Material(value, shearStiffness, friction);
            case SHEAR_STIFFNESS -> new Material(normalStiffness, value, friction);
            case FRICTION -> new Material(normalStiffness, shearStiffness, value);
        };
    }

    /** One parameter scaled, within its bounds. */
    Material times(Parameter parameter, double factor) {
        return with(parameter, parameter.bounded(get(parameter) * factor));
    }

    /** Against a fixed object, this scales every force by the same factor. */
    Material stiffened(double factor) {
        return times(Parameter.NORMAL_STIFFNESS, factor).times(Parameter.SHEAR_STIFFNESS, factor);
    }
}
