# Model-translated from ../en/drive.ftl, which has the comments for translators.

drive-day = Día { $day } de { $days }
drive-first-day =
    { $learners ->
        [one] Compartes estas vías con { $learners } aprendiz y, como él, aún no sabes nada.
       *[other] Compartes estas vías con { $learners } aprendices y, como ellos, aún no sabes nada.
    } Haz que tus { $days } viajes duren lo menos posible.
drive-yesterday =
    La ruta de ayer ({ $route }) te supuso { $payoff }. { $game ->
       *[trips] Cada vía muestra el tiempo medio que has visto en ella.
        [rewards] Cada vía muestra la recompensa media que has visto en ella.
    }
drive-yesterday-reported =
    El dato de la ruta de ayer ({ $route }) fue { $payoff }. En este juego, un solo dato puede estar lejos de la verdad. Cada vía muestra la media de tus datos sobre ella.
drive-yesterday-total = El dato de la ruta de ayer ({ $route }) fue { $payoff }. Solo ves viajes enteros. Tus medias hasta ahora: { $notes }.
drive-route-note = { $route } { $payoff }
drive-includes-tolls = Ambas cifras incluyen los peajes.
drive-set-off = Haz clic en una vía marcada para salir hacia { $destination }.
drive-go-on = Haz clic en una vía marcada para seguir hacia { $destination }.
drive-turn = Ir a { $junction }

drive-finished = Has conducido los { $days } días
drive-totals =
    { $game ->
       *[trips] Tus viajes duraron { $own } en total. Tomando cada día la mejor ruta fija ({ $route }), habrían durado { $best }.
        [rewards] Tus viajes rindieron { $own } en total. Tomando cada día la mejor ruta fija ({ $route }), habrían rendido { $best }.
    }
drive-no-regret = Te fue igual de bien, así que tu arrepentimiento es 0.
drive-negative-regret = Incluso lo mejoraste en { $gain }, así que tu arrepentimiento es menor que 0.
drive-regret = La diferencia, { $regret }, es lo que se llama tu arrepentimiento.
drive-diary-total = Total
drive-diary-note = Mejor ruta fija: { $route }. Las cifras son las reales ({ $unit }), peajes incluidos.
drive-learners-regret =
    { $learners ->
        [one] Hay { $learners } aprendiz, y su arrepentimiento es de { $regret }.
       *[other] El arrepentimiento medio de los { $learners } aprendices es de { $regret }.
    }
drive-beat-none = A ninguno le fue peor que a ti.
drive-beat-all = Los superaste a todos.
drive-beat-some = Superaste a { $beaten } de ellos.

drive-begun-again = Has vuelto al primer día.
drive-turn-back = Retroceder
drive-back-a-day = Un día atrás
drive-refused-no-roads = Este juego no tiene vías por las que conducir. Abre una ciudad, o conduce en la de siempre.
drive-refused-no-choice = Para conducir hacen falta dos rutas entre las que elegir y otro conductor con quien compararse.
drive-refused-not-a-drive = Esto no es posible al conducir: hay una jugada por día, rutas fijas y ningún evento.
drive-refused-all-driven = Ya has conducido los { $days } días.
drive-refused-road = Esa vía no sale de donde estás. Elige una de las marcadas.

ui-drive-bar =
    .aria-label = Conduce tú
ui-drive-title = Conduce tú
ui-drive-back = Retroceder
ui-drive-repeat = Igual que ayer
ui-drive-again = Otra vez
ui-drive-diary = Tu diario
ui-drive-diary-close =
    .aria-label = Cerrar el diario
ui-drive-diary-day = Día
ui-drive-diary-route = Tu ruta
ui-drive-diary-own = Tú
ui-drive-diary-best = Mejor ruta
ui-drive-diary-lost = Arrepent.
ui-drive-close =
    .aria-label = Dejar de conducir
    .title = Dejar de conducir
ui-drive-invitation = <b>Conduce tú.</b> Elige tu propia ruta durante 20 días, a ver si superas a los aprendices.
ui-drive-here = En este mapa
ui-drive-start = A conducir
