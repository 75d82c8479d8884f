package okcn

import (
	"fmt"
	"math"
	"strings"

	"example.org/okcn/go/internal/core"
)

// A Consensus is a mechanism that turns two nearby values modulo q into the same digit modulo m,
// with the help of a public hint modulo g. Its methods take any number of groups, one after another.
type Consensus struct {
	handle  *core.Handle[core.Consensus]
	name    string
	q, m, g int
}

// consensusWeight bounds the memory behind a mechanism.
const consensusWeight = 1024

// NewConsensus makes the mechanism okcn, akcn, frodo, akcn-d4, newhope-d4 or akcn-e8. An error
// names the condition that the parameters fail.
func NewConsensus(name string, q, m, g int) (*Consensus, error) {
	mechanism, status := core.Consensus{}, core.ParameterRange
	if min(q, m, g) >= 0 && max(q, m, g) <= math.MaxInt32 {
		mechanism, status = core.NewConsensus(name, uint32(q), uint32(m), uint32(g))
	}
	if status != core.OK {
		return nil, status.Err(fmt.Sprintf("%s, q=%d, m=%d, g=%d", core.Quote(name), q, m, g))
	}
	return &Consensus{core.Own(mechanism, consensusWeight), strings.ToLower(name), q, m, g}, nil
}

// Distance returns d: keys agree if two groups are this close, in the 1-norm for D4 and the 2-norm
// for E8.
func (c *Consensus) Distance() int { return c.get(core.Distance) }

// DistanceBound returns the paper's upper bound on d for any mechanism of this kind; 0 for D4 and E8.
func (c *Consensus) DistanceBound() int { return c.get(core.DistanceBound) }

// GroupValues returns the number of values, and of hints, in a group.
func (c *Consensus) GroupValues() int { return c.get(core.GroupValues) }

// GroupDigits returns the number of key digits, and of choices, in a group.
func (c *Consensus) GroupDigits() int { return c.get(core.GroupDigits) }

// ChoiceRange returns the number that each choice is below.
func (c *Consensus) ChoiceRange() int { return c.get(core.ChoiceRange) }

// Asymmetric reports whether the choices are the key (AKC) rather than a dither (KC).
func (c *Consensus) Asymmetric() bool { return c.get(core.IsAsymmetric) != 0 }

// get gives 0 for a zero value, as the core does for NULL.
func (c *Consensus) get(property core.ConsensusProperty) (value int) {
	_ = core.OrZero(c).handle.Use(func(mechanism core.Consensus) error {
		value = mechanism.Get(property)
		return nil
	})
	return value
}

// Con returns the key digits and hints for sigma, with uniform choices from the operating system.
func (c *Consensus) Con(sigma []uint16) (key, hint []uint16, err error) {
	choice, err := c.fillDigits(sigma, func(mechanism core.Consensus, choice []uint16) error {
		return mechanism.Choose(choice).Err("cannot choose")
	})
	if err != nil {
		return nil, nil, err
	}
	defer clear(choice)
	return c.ConWithChoice(sigma, choice)
}

// ConWithChoice is [Consensus.Con] with the caller's choices.
func (c *Consensus) ConWithChoice(sigma, choice []uint16) (key, hint []uint16, err error) {
	hint = make([]uint16, len(sigma))
	key, err = c.fillDigits(sigma, func(mechanism core.Consensus, key []uint16) error {
		if err := core.CheckLength("choice", len(key), len(choice)); err != nil {
			return err
		}
		return mechanism.Con(key, hint, sigma, choice).Err("Con")
	})
	if err != nil {
		return nil, nil, err
	}
	return key, hint, nil
}

// Rec returns the key digits again, from the hints and values near those that Con had.
func (c *Consensus) Rec(sigma, hint []uint16) (key []uint16, err error) {
	return c.fillDigits(sigma, func(mechanism core.Consensus, key []uint16) error {
		if err := core.CheckLength("hint", len(sigma), len(hint)); err != nil {
			return err
		}
		return mechanism.Rec(key, sigma, hint).Err("Rec")
	})
}

// fillDigits runs a call that writes one value for each key digit of sigma.
func (c *Consensus) fillDigits(sigma []uint16, call func(core.Consensus, []uint16) error) ([]uint16, error) {
	var digits []uint16
	err := core.OrZero(c).handle.Use(func(mechanism core.Consensus) error {
		groups, err := countGroups("sigma", len(sigma), mechanism.Get(core.GroupValues))
		if err != nil {
			return err
		}
		digits = make([]uint16, groups*mechanism.Get(core.GroupDigits))
		return call(mechanism, digits)
	})
	if err != nil {
		return nil, err
	}
	return digits, nil
}

func countGroups(argument string, length, size int) (int, error) {
	if length%size != 0 {
		return 0, fmt.Errorf("%w for %s: expected a multiple of %d, got %d", ErrLength, argument, size, length)
	}
	return length / size, nil
}
