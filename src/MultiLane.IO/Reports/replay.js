(() => {
  'use strict';
  const data = JSON.parse(document.getElementById('replay-data').textContent);
  const levels = atob(data.levels);
  const [canvas, play, slider, clock] = ['lanes', 'play', 'time', 'clock'].map(id => document.getElementById(id));

  // Drawn at twice the size, to stay sharp in print.
  const width = 900, left = 60, right = width - 24, laneHeight = data.lanes > 6 ? 18 : 30, bottom = data.lanes * laneHeight + 4;
  canvas.width = 2 * width;
  canvas.height = 2 * (bottom + 70);
  const pen = canvas.getContext('2d');
  pen.scale(2, 2);
  pen.font = '13px Arial, Helvetica, sans-serif';
  pen.textBaseline = 'middle';

  const along = position => left + (right - left) * (position - data.start) / (data.end - data.start);
  const laneTop = lane => bottom - lane * laneHeight;

  function write(text, x, y, align) {
    pen.fillStyle = '#222';
    pen.textAlign = align;
    pen.fillText(text, x, y);
  }

  function strip(count, levelAt, x, y, length, height) {
    for (let i = 0; i < count; i++) {
      pen.fillStyle = data.colours[levelAt(i)];
      pen.fillRect(x + i * length / count, y, length / count + 0.6, height);
    }
  }

  function drawScales() {
    for (const tick of data.ticks) {
      write(tick.label, along(tick.position), bottom + 13, 'center');
    }
    write(data.positionLabel, left, bottom + 46, 'left');
    write(data.speedLabel + '   0', right - 208, bottom + 46, 'right');
    strip(data.colours.length, i => i, right - 200, bottom + 39, 160, 14);
    write(data.topSpeed, right - 32, bottom + 46, 'left');
  }

  function draw() {
    const frame = Number(slider.value), time = data.times[frame];
    pen.clearRect(0, 0, width, bottom + 70);
    for (let lane = 1; lane <= data.lanes; lane++) {
      const first = (frame * data.lanes + lane - 1) * data.stretches;
      strip(data.stretches, i => levels.charCodeAt(first + i), left, laneTop(lane), right - left, laneHeight - 2);
      write('Lane ' + lane, left - 8, laneTop(lane) + laneHeight / 2, 'right');
    }
    for (const closure of data.closures.filter(closure => closure.start <= time && time < closure.end)) {
      for (const lane of closure.lanes) {
        const box = [along(closure.from), laneTop(lane), along(closure.to) - along(closure.from), laneHeight - 2];
        pen.fillStyle = '#fff';
        pen.strokeStyle = '#d55e00';
        pen.lineWidth = 2;
        pen.fillRect(...box);
        pen.strokeRect(...box);
      }
    }
    drawScales();
    clock.value = data.labels[frame];
    slider.setAttribute('aria-valuetext', data.labels[frame]);
  }

  let timer = null;
  function setPlaying(playing) {
    clearInterval(timer);
    timer = playing ? setInterval(advance, 40) : null;
    play.textContent = playing ? 'Pause' : 'Play';
  }

  function advance() {
    slider.stepUp();
    draw();
    if (slider.value === slider.max) {
      setPlaying(false);
    }
  }

  slider.max = data.times.length - 1;
  slider.value = data.opening;
  slider.addEventListener('input', draw);
  play.addEventListener('click', () => {
    if (timer === null && slider.value === slider.max) {
      slider.value = 0;
    }
    setPlaying(timer === null);
  });
  draw();
})();
