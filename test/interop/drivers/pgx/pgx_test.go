// pgx, which prepares each statement and then uses binary for nearly every type.
package check

import (
	"context"
	"errors"
	"math/big"
	"reflect"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"
	"github.com/jackc/pgx/v5/pgtype"
)

var ctx = context.Background()
var moment = time.Date(2024, 2, 29, 9, 30, 0, 250_000_000, time.UTC)

var scalars = map[string]any{
	"flag":   true,
	"tiny":   int16(-8),
	"small":  int16(300),
	"whole":  int32(-70000),
	"big":    int64(9007199254740993),
	"single": float32(1.5),
	"wide":   0.1,
	"exact":  pgtype.Numeric{Int: big.NewInt(-123456789012345678), Exp: -4, Valid: true},
	"words":  `naïve "text"`,
	"bytes":  []byte{0, 255},
	"day":    time.Date(2024, 2, 29, 0, 0, 0, 0, time.UTC),
	"clock":  pgtype.Time{Microseconds: 34_200_250_000, Valid: true},
	"moment": moment.Local(),
	"local":  moment,
	"span":   pgtype.Interval{Days: 1, Microseconds: 7_384_500_000, Valid: true},
	"months": pgtype.Interval{Months: 2, Valid: true},
	"names":  []any{"a b", nil},
	"record": map[string]any{"a": 1.0, "b": nil},
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func check(t *testing.T, expected, actual any) {
	t.Helper()
	if !reflect.DeepEqual(expected, actual) {
		t.Errorf("expected %#v, but got %#v", expected, actual)
	}
}

func connect(t *testing.T) *pgx.Conn {
	db := must(pgx.Connect(ctx, ""))
	t.Cleanup(func() { db.Close(ctx) })
	check(t, nil, db.Ping(ctx))
	return db
}

func count(db *pgx.Conn, from string, args ...any) int64 {
	return must(pgx.CollectOneRow(must(db.Query(ctx, "SELECT count(*) FROM "+from, args...)), pgx.RowTo[int64]))
}

func TestResultsAndParameters(t *testing.T) {
	db := connect(t)
	row := must(pgx.CollectOneRow(must(db.Query(ctx, "SELECT * FROM samples")), pgx.RowToMap))
	for name, value := range scalars {
		check(t, value, row[name])
		check(t, []any{name, int64(1)}, []any{name, count(db, "samples WHERE "+name+" = $1", value)})
	}
	check(t, []any{map[string]any{"k": 2.0}, nil}, []any{row["pairs"], row["nothing"]})
}

func TestBatchCopyAndSavepoint(t *testing.T) {
	db := connect(t)
	outer := must(db.Begin(ctx))
	batch := &pgx.Batch{}
	for i := range 50 {
		batch.Queue("INSERT INTO entries VALUES ($1, $2, $3, $4)", i, "it's", 1.25, moment)
	}
	check(t, nil, outer.SendBatch(ctx, batch).Close())
	inner := must(outer.Begin(ctx))
	rows := pgx.CopyFromRows([][]any{{1, "one"}, {2, nil}})
	check(t, int64(2), must(inner.CopyFrom(ctx, pgx.Identifier{"entries"}, []string{"id", "name"}, rows)))
	check(t, int64(52), count(db, "entries"))
	check(t, nil, inner.Rollback(ctx))
	check(t, nil, outer.Commit(ctx))
	check(t, int64(50), count(db, "entries WHERE amount = 1.25"))
}

func TestPaging(t *testing.T) {
	db := connect(t)
	must(db.Exec(ctx, "DECLARE pages CURSOR WITH HOLD FOR SELECT id FROM range(5)"))
	for _, page := range [][]int64{{0, 1, 2}, {3, 4}, {}} {
		check(t, page, must(pgx.CollectRows(must(db.Query(ctx, "FETCH 3 FROM pages")), pgx.RowTo[int64])))
	}
}

func TestCancel(t *testing.T) {
	db := connect(t)
	ended := make(chan error)
	go func() {
		_, err := db.Exec(ctx, "SELECT * FROM endless")
		ended <- err
	}()
	for {
		select {
		case err := <-ended:
			var failure *pgconn.PgError
			check(t, true, errors.As(err, &failure) && failure.Code == "57014")
			return
		case <-time.After(100 * time.Millisecond):
			check(t, nil, db.PgConn().CancelRequest(ctx))
		}
	}
}
