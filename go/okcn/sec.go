package okcn

import (
	"fmt"

	"example.org/okcn/go/internal/core"
)

// SECEncode turns each block of 2^h - 1 bits into a word of 2^h + h bits of the
// single-error-correcting code. Each byte holds one bit.
func SECEncode(data []byte, h int) (word []byte, err error) {
	dataBits, wordBits, err := secBlock(h)
	if err != nil {
		return nil, err
	}
	return secApply(core.SECEncode, h, data, dataBits, wordBits)
}

// SECDecode undoes [SECEncode], correcting up to one wrong bit in each block.
func SECDecode(word []byte, h int) (data []byte, err error) {
	dataBits, wordBits, err := secBlock(h)
	if err != nil {
		return nil, err
	}
	return secApply(core.SECDecode, h, word, wordBits, dataBits)
}

func secBlock(h int) (dataBits, wordBits int, err error) {
	if h < core.MinSECParameter || h > core.MaxSECParameter {
		return 0, 0, core.BadSECParameter.Err(fmt.Sprint("h=", h))
	}
	return 1<<h - 1, 1<<h + h, nil
}

// secApply runs a code that turns each block of bitsIn bits into one of bitsOut.
func secApply(code func(int, []byte, []byte) core.Status, h int, input []byte, bitsIn, bitsOut int) ([]byte, error) {
	blocks, err := countGroups("bits", len(input), bitsIn)
	if err != nil {
		return nil, err
	}
	output := make([]byte, blocks*bitsOut)
	if err := code(h, output, input).Err("SEC code"); err != nil {
		return nil, err
	}
	return output, nil
}
