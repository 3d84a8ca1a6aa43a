package units

import (
	"math"
	"strconv"
	"strings"
)

// Format writes the shortest decimal, in the kind's customary unit, that Parse reads back to the same bits.
func Format(value float64, kind Kind) string {
	unit := kind.Customary()
	if value == 0 || math.IsNaN(value) || math.IsInf(value, 0) {
		return unit.after(strconv.FormatFloat(value, 'g', -1, 64))
	}
	typed := unit.fromStored(value)
	// Seventeen digits tell any two float64s apart, so the loop ends by then.
	for decimals := 0; ; decimals++ {
		if text := typed.Text('e', decimals); unit.toStored(exact(text)) == value {
			return unit.after(tidy(text))
		}
	}
}

// Show writes a stored value in this unit, rounded for a message.
func (u Unit) Show(value float64) string {
	if value == 0 && u.offset == nil {
		return u.after("0")
	}
	if math.IsNaN(value) || math.IsInf(value, 0) {
		return strconv.FormatFloat(value, 'g', -1, 64)
	}
	return u.after(tidy(u.fromStored(value).Text('e', 5)))
}

func (u Unit) after(number string) string {
	if u.symbol == "" {
		return number
	}
	return number + " " + u.symbol
}

// tidy rewrites "1.8330e+02" as "183.3". It keeps an exponent only in place of many zeros.
func tidy(scientific string) string {
	mantissa, power, _ := strings.Cut(scientific, "e")
	exponent, _ := strconv.Atoi(power)
	if strings.Contains(mantissa, ".") {
		mantissa = strings.TrimSuffix(strings.TrimRight(mantissa, "0"), ".")
	}
	if exponent < -6 || exponent > 14 {
		return mantissa + "e" + strconv.Itoa(exponent)
	}
	_, decimals, _ := strings.Cut(mantissa, ".")
	return exact(scientific).FloatString(max(0, len(decimals)-exponent))
}
