package main

import (
	"fmt"
	"time"
)

// compare has the two servers take turns at each workload, and prints the median of their ratios.
func (b *bench) compare(in installation) {
	ours, peer := b.serve(in), b.servePeer()
	defer ours.stop()
	defer peer.stop()
	fmt.Println("\n| Workload | Fieldgate /s | Peer /s | Ratio | p50 ms | Peer p50 | p99 ms | Peer p99 | Floor /s | Share of floor | MB | Peer MB |\n|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|--:|")
	for _, w := range b.workloads() {
		if a, z := b.shape(ours, w), b.shape(peer, w); a != z {
			check(fmt.Errorf("the answers to %s differ: Fieldgate's has %+v, and the peer's %+v", w.name, a, z))
		}
		// The peer's compiler needs the time, and both sides' rows must be in memory.
		b.load(ours, w, connections, max(b.Each/3, time.Second))
		b.load(peer, w, connections, b.Each)
		var ourRuns, peerRuns []result
		var ratios []float64
		var ourMemory, peerMemory float64
		for range b.Rounds {
			a := b.load(ours, w, connections, b.Each)
			ourMemory = max(ourMemory, b.megabytes(ours))
			z := b.load(peer, w, connections, b.Each)
			peerMemory = max(peerMemory, b.megabytes(peer))
			ourRuns, peerRuns, ratios = append(ourRuns, a), append(peerRuns, z), append(ratios, a.rate/z.rate)
		}
		a, z, floor := medianOf(ourRuns), medianOf(peerRuns), b.floor(w)
		fmt.Printf("| %s | %.0f | %.0f | %.2f | %.1f | %.1f | %.1f | %.1f | %.0f | %.0f%% | %.0f | %.0f |\n",
			w.name, a.rate, z.rate, median(ratios), a.p50, z.p50, a.p99, z.p99, floor, 100*a.rate/floor, ourMemory, peerMemory)
	}
}

// alone runs each workload once on Fieldgate.
func (b *bench) alone(database string, in installation) {
	s := b.serve(in)
	defer s.stop()
	fmt.Printf("\n| Workload on %s | Requests /s | p50 ms | p99 ms | MB |\n|---|--:|--:|--:|--:|\n", database)
	for _, w := range b.workloads() {
		b.load(s, w, connections, time.Second)
		r := b.load(s, w, connections, b.Each)
		fmt.Printf("| %s | %.0f | %.1f | %.1f | %.0f |\n", w.name, r.rate, r.p50, r.p99, b.megabytes(s))
	}
}

// replicas splits the same connections over two processes.
func (b *bench) replicas(in installation) {
	one, two := b.serve(in), b.replica(in)
	defer one.stop()
	defer two.stop()
	fmt.Println("\n| Workload | One replica /s | Two replicas /s |\n|---|--:|--:|")
	for _, w := range b.workloads() {
		b.load(two, w, connections, time.Second)
		single, other := b.load(one, w, connections, b.Each), make(chan any, 1)
		go func() {
			defer func() { other <- recover() }()
			other <- b.load(two, w, connections/2, b.Each)
		}()
		half := b.load(one, w, connections/2, b.Each)
		outcome := <-other
		second, ok := outcome.(result)
		if !ok {
			panic(outcome)
		}
		fmt.Printf("| %s | %.0f | %.0f |\n", w.name, single.rate, half.rate+second.rate)
	}
}
