package org.hydrosoft.host.model;

import java.util.List;
import org.hydrosoft.Scene;
import org.hydrosoft.host.contact.ContactModel;
import org.hydrosoft.host.contact.ContactPairs;
import org.hydrosoft.host.contact.RowContact;
import org.hydrosoft.host.contact.Sampling;
import org.hydrosoft.host.io.Owners;
import org.hydrosoft.host.kinematics.Linkage;
import org.hydrosoft.kernels.memory.Derived;

/**
 * A scene compiled: all that follows from its description, whatever the backend. Code that is handed a scene takes its
 * model, and passes that down. The parts that are slow to make, such as the contacts' points, are made when they are
 * first asked for. Immutable and thread-safe.
 */
public final class Model {
    private static final Derived.Key<Model> OF_SCENE = Derived.key();
    private static final Derived.Key<ContactPairs> PAIRS = Derived.key();
    private static final Derived.Key<ContactPairs> RELEASED_PAIRS = Derived.key();
    private static final Derived.Key<ForceRows> ROWS = Derived.key();
    private static final Derived.Key<SceneSignature> SIGNATURE = Derived.key();
    private static final Derived.Key<Guards> GUARDS = Derived.key();

    private final Scene scene;
    private final Dimensions sizes;
    private final ContactModel contact;
    private final Linkage linkage;
    private final Derived parts = new Derived();

    private Model(Scene scene) {
        this.scene = scene;
        contact = ContactModel.of(scene);
        linkage = Linkage.of(scene.robots(), scene.bodies());
        sizes = new Dimensions(
                scene.objects().size(), scene.bodies().size(), linkage.joints().size());
    }

    /** A scene has one model, which lives as long as it does. */
    public static Model of(Scene scene) {
        return Owners.derivedFrom(scene).get(OF_SCENE, () -> new Model(scene));
    }

    public Scene scene() {
        return scene;
    }

    public Dimensions sizes() {
        return sizes;
    }

    public ContactModel contact() {
        return contact;
    }

    public Linkage linkage() {
        return linkage;
    }

    public ContactPairs pairs() {
        return parts.get(PAIRS, () -> ContactPairs.choose(scene, contact, Sampling.CURRENT));
    }

    /** See {@link Sampling#RELEASED}. */
    public ContactPairs releasedPairs() {
        return parts.get(RELEASED_PAIRS, () -> ContactPairs.choose(scene, contact, Sampling.RELEASED));
    }

    public ForceRows rows() {
        return parts.get(ROWS, () -> new ForceRows(pairs().lengths()));
    }

    public SceneSignature signature() {
        return parts.get(SIGNATURE, () -> SceneSignature.of(scene, pairs(), linkage));
    }

    public Guards guards() {
        return parts.get(GUARDS, () -> Guards.of(scene, linkage));
    }

    /** A new finder of the points that touch in one of the rows. */
    public RowContact contactIn(int row) {
        return new RowContact(scene, pairs().rows().get(row), contact.meshes());
    }

    /** A new array of the physical parameters, laid out as {@link Dimensions} says. */
    public float[] parameters() {
        return sizes.parametersOf(scene);
    }

    /** Such as "table.friction". The first is "mass". */
    public List<String> parameterNames() {
        return sizes.parameterNames(scene);
    }
}
