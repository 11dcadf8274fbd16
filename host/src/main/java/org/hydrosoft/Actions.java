package org.hydrosoft;

import org.hydrosoft.host.io.InputFiles;
import org.hydrosoft.host.io.Require;
import org.hydrosoft.host.model.Model;
import org.hydrosoft.host.scene.Places;

/**
 * B action sequences of K steps, filled in by the names of bodies and joints. What is not set is zero. Not thread-safe.
 *
 * <pre>{@code
 * Batch batch = Actions.of(scene, 16, 4).translate("finger", 0, 0, new Vector3(0.004, 0, 0)).batch();
 * }</pre>
 */
public final class Actions {
    private final Places places;
    private final float[] values;

    private Actions(Places places, float[] values) {
        this.places = places;
        this.values = values;
    }

    /** {@return zeros for so many trajectories and steps} */
    public static Actions of(Scene scene, int size, int horizon) {
        double count = (double) Require.between("the batch size", size, 1, Integer.MAX_VALUE)
                * Require.between("the horizon", horizon, 0, Integer.MAX_VALUE)
                * Model.of(scene).sizes().action();
        InputFiles.requireArray(count, Float.BYTES, "the actions");
        return new Actions(new Places(Model.of(scene), size, horizon), new float[(int) count]);
    }

    /** {@return this, with a body's translation in one step of one trajectory set} */
    public Actions translate(String body, int trajectory, int step, Vector3 metres) {
        Places.write(metres, values, places.ofAction(body, trajectory, step));
        return this;
    }

    /** {@return this, with its rotation vector set} */
    public Actions rotate(String body, int trajectory, int step, Vector3 radians) {
        Places.write(radians, values, places.ofAction(body, trajectory, step) + 3);
        return this;
    }

    /** {@return this, with the change of a joint's target set} */
    public Actions moveJoint(String joint, int trajectory, int step, double change) {
        values[places.ofJointAction(joint, trajectory, step)] = (float) change;
        return this;
    }

    /** {@return a copy of the numbers, as {@link Batch#of} and {@link Simulations#step} take them} */
    public float[] toArray() {
        return values.clone();
    }

    /** {@return a batch of the actions as they are now} */
    public Batch batch() {
        return Batch.of(toArray(), places.size(), places.horizon());
    }
}
