package example.depot;

import dev.baton.value.Codec;
import dev.baton.value.Codecs;
import dev.baton.value.Scalar;
import java.time.YearMonth;
import org.bson.BsonInt32;
import org.bson.BsonValue;

/** A month such as 2026-03, stored as the number 202603. */
public final class MonthScalar implements Scalar<YearMonth>, Codec<YearMonth> {
    @Override
    public YearMonth parse(Object json) {
        return YearMonth.parse(json.toString());
    }

    @Override
    public Object serialize(YearMonth month) {
        return month.toString();
    }

    @Override
    public YearMonth decode(BsonValue stored) {
        int number = Codecs.INT.decode(stored);
        return YearMonth.of(number / 100, number % 100);
    }

    @Override
    public BsonValue encode(YearMonth month) {
        return new BsonInt32(100 * month.getYear() + month.getMonthValue());
    }
}
