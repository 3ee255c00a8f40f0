package output

import (
	"strconv"
	"testing"
	"testing/synctest"
)

func TestAFullQueueHoldsUpWhoeverAdds(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		const all = 2 * mostWaiting
		q := newQueue()
		go func() {
			for i := range all {
				q.add(&job{entry: entry{path: strconv.Itoa(i%100) + "/file"}})
			}
			q.close()
		}()
		synctest.Wait()
		if q.waiting != mostWaiting {
			t.Errorf("%d jobs are waiting, want %d", q.waiting, mostWaiting)
		}
		taken := 0
		for jobs := q.take(); jobs != nil; jobs = q.take() {
			taken += len(jobs)
		}
		if taken != all {
			t.Errorf("%d jobs were taken, want %d", taken, all)
		}
	})
}
