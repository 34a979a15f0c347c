package dev.baton.testing;

import java.util.List;
import org.bson.BsonDocument;
import org.bson.BsonObjectId;
import org.bson.types.ObjectId;

/** The ids of the demo data, whose rows are numbered from 1 in each seed file. */
public final class Demo {
    private static final List<String> TYPES = List.of(
            "User",
            "Workspace",
            "WorkspaceMember",
            "Channel",
            "ChannelMember",
            "Post",
            "Comment",
            "Notification",
            "Announcement");

    public static final String OBSERVATORY = id("Workspace", 1);
    public static final String GENERAL = id("Channel", 1);
    public static final String TELESCOPE = id("Channel", 2);
    /** Private: Ada and Cleo are in it, Ben is only in its workspace, and Dev is in neither. */
    public static final String BUDGET = id("Channel", 3);

    public static final String WELCOME_POST = id("Post", 1);
    public static final String BUDGET_POST = id("Post", 4);
    public static final String BENS_DRAFT = id("Post", 5);

    private Demo() {}

    public static BsonObjectId raw(String type, int number) {
        return new BsonObjectId(new ObjectId(String.format("65%02x%020x", TYPES.indexOf(type), number)));
    }

    public static String id(String type, int number) {
        return App.id(type, raw(type, number).getValue());
    }

    /** A filter for one row. */
    public static BsonDocument row(String type, int number) {
        return new BsonDocument("_id", raw(type, number));
    }
}
