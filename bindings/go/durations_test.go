package sgrapp_test

import (
	"testing"
	"time"

	"sgrapp"
)

func TestADurationIsConvertedToTheUnitOfTheTimes(t *testing.T) {
	for unit, second := range map[sgrapp.TimeUnit]int64{
		sgrapp.TimeSeconds:      1,
		sgrapp.TimeMilliseconds: 1e3,
		sgrapp.TimeMicroseconds: 1e6,
		sgrapp.TimeNanoseconds:  1e9,
		sgrapp.TimeDate:         1e6,
		sgrapp.TimeDecimal:      1e6,
	} {
		info := must(newCounter(t,
			sgrapp.WithSpanDuration(time.Hour),
			sgrapp.WithTimeUnit(unit),
			sgrapp.WithSlideDuration(time.Minute),
			sgrapp.WithMaxJumpDuration(24*time.Hour)).FullInfo())
		equal(t, info.Span, 3600*second)
		equal(t, info.Slide, 60*second)
		equal(t, info.MaxJump, 86400*second)
	}
}

func TestTheLaterOfADurationAndANumberHolds(t *testing.T) {
	seconds, hour := sgrapp.WithTimeUnit(sgrapp.TimeSeconds), sgrapp.WithSpanDuration(time.Hour)
	equal(t, must(newCounter(t, seconds, hour, sgrapp.WithSpan(5)).Info()).Span, 5)
	equal(t, must(newCounter(t, seconds, sgrapp.WithSpan(5), hour).Info()).Span, 3600)
}

func TestADurationIsNeverGuessedOrRounded(t *testing.T) {
	hour := sgrapp.WithSpanDuration(time.Hour)
	refused(t, second(sgrapp.New(hour)), sgrapp.ErrArgument, "span of 1h0m0s needs WithTimeUnit")
	positions := sgrapp.WithTimeUnit(sgrapp.TimePosition)
	refused(t, second(sgrapp.New(hour, positions)), sgrapp.ErrArgument, `"position"`)
	for _, slide := range []time.Duration{1500 * time.Millisecond, 0, -time.Second} {
		_, err := sgrapp.New(sgrapp.WithTimeUnit(sgrapp.TimeSeconds), sgrapp.WithSlideDuration(slide))
		refused(t, err, sgrapp.ErrArgument, "not a positive multiple of 1s")
	}
}
